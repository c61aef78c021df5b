package xlsx

const (
	schemas       = "http://schemas.openxmlformats.org/"
	mainNamespace = `xmlns="` + schemas + `spreadsheetml/2006/main"`
	linkTypes     = schemas + "officeDocument/2006/relationships"
	linksStart    = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	contentTypes  = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

const typesPart = `<Types xmlns="` + schemas + `package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="` + contentTypes + `sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + contentTypes + `worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="` + contentTypes + `styles+xml"/>
</Types>`

const packageLinksPart = linksStart + `
<Relationship Id="rId1" Type="` + linkTypes + `/officeDocument" Target="xl/workbook.xml"/>
</Relationships>`

const workbookLinksPart = linksStart + `
<Relationship Id="rId1" Type="` + linkTypes + `/worksheet" Target="worksheets/sheet1.xml"/>
<Relationship Id="rId2" Type="` + linkTypes + `/styles" Target="styles.xml"/>
</Relationships>`

// workbookPart takes the sheet's name, and its last column and row.
const workbookPart = `<workbook ` + mainNamespace + ` xmlns:r="` + linkTypes + `">
<bookViews><workbookView/></bookViews>
<sheets><sheet name="%[1]s" sheetId="1" r:id="rId1"/></sheets>
<definedNames>
<definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'%[1]s'!$A$1:$%[2]s$%[3]d</definedName>
</definedNames>
</workbook>`

// Excel reserves the first two fills. Number format 49 is text.
const stylesPart = `<styleSheet ` + mainNamespace + `>
<fonts count="2">
<font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font>
</fonts>
<fills count="4">
<fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFFFF8DC"/></patternFill></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFF1EFE9"/></patternFill></fill>
</fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="0" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFill="1"/>
<xf numFmtId="0" fontId="1" fillId="3" borderId="0" xfId="0" applyFont="1" applyFill="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`

// sheetStart takes the range of all the cells.
const sheetStart = `<worksheet ` + mainNamespace + `><dimension ref="%s"/>
<sheetViews><sheetView tabSelected="1" workbookViewId="0">
<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>
</sheetView></sheetViews>`

// menu takes a column, the last row and the choices.
const menu = `<dataValidation type="list" allowBlank="1" sqref="%[1]s2:%[1]s%[2]d"><formula1>"%[3]s"</formula1></dataValidation>`

const markedFont = `<rPr><b/><color rgb="FFB3372A"/></rPr>`
