// Package xlsx writes a workbook of one sheet, to be filled in (ECMA-376, part 1, chapter 18).
//
// excelize, which reads workbooks for us, could write this one. But its writer calls methods by reflection, so the
// linker would have to keep every exported method of the whole program: some 10 MB.
package xlsx

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// MaxRows is the most rows that fit under the headings.
const MaxRows = excelize.TotalRows - 1

// Style is a place among the cellXfs of stylesPart.
type Style int

// The styles. What is typed into a Text or an Input cell stays text too.
const (
	Number Style = iota
	Text
	Input
	heading
)

// Marked is a line with one word that stands out.
type Marked struct{ Before, Word, After string }

// Column is one column of the sheet. The first stays in sight, as the headings do.
type Column struct {
	Heading string
	Width   float64
	Style   Style
	Hidden  bool
	// Choices, if there are any, are offered in a menu.
	Choices []string
	// Value returns a string, a Marked, a bool or a number. No cell is a formula.
	Value func(row int) any
}

// Write writes a sheet of so many rows, with a filter button on each heading.
func Write(w io.Writer, sheet string, columns []Column, rows int) error {
	archive := zip.NewWriter(w)
	last := columnName(len(columns) - 1)
	for _, part := range [][2]string{
		{"[Content_Types].xml", typesPart}, {"_rels/.rels", packageLinksPart},
		{"xl/workbook.xml", fmt.Sprintf(workbookPart, escaped(sheet), last, rows+1)},
		{"xl/_rels/workbook.xml.rels", workbookLinksPart}, {"xl/styles.xml", stylesPart},
	} {
		file, err := archive.Create(part[0])
		if err != nil {
			return err
		}
		if _, err := io.WriteString(file, xml.Header+part[1]); err != nil {
			return err
		}
	}
	file, err := archive.Create("xl/worksheets/sheet1.xml")
	if err != nil {
		return err
	}
	if err := writeSheet(bufio.NewWriter(file), columns, rows); err != nil {
		return err
	}
	return archive.Close()
}

func writeSheet(w *bufio.Writer, columns []Column, rows int) error {
	whole := fmt.Sprint("A1:", columnName(len(columns)-1), rows+1)
	fmt.Fprintf(w, xml.Header+sheetStart+"<cols>", whole)
	for i, c := range columns {
		fmt.Fprintf(w, `<col min="%d" max="%[1]d" width="%g" customWidth="1" hidden="%d"/>`, i+1, c.Width, bit(c.Hidden))
	}
	fmt.Fprint(w, `</cols><sheetData><row r="1">`)
	for i, c := range columns {
		writeCell(w, i, 1, heading, c.Heading)
	}
	for row := range rows {
		fmt.Fprintf(w, `</row><row r="%d">`, row+2)
		for i, c := range columns {
			writeCell(w, i, row+2, c.Style, c.Value(row))
		}
	}
	fmt.Fprintf(w, `</row></sheetData><autoFilter ref="%s"/>`, whole)
	var menus string
	for i, c := range columns {
		if len(c.Choices) > 0 {
			menus += fmt.Sprintf(menu, columnName(i), excelize.TotalRows, escaped(strings.Join(c.Choices, ",")))
		}
	}
	if menus != "" {
		fmt.Fprintf(w, `<dataValidations>%s</dataValidations>`, menus)
	}
	fmt.Fprint(w, `</worksheet>`)
	return w.Flush()
}

func writeCell(w io.Writer, column, row int, style Style, value any) {
	fmt.Fprintf(w, `<c r="%s%d" s="%d"`, columnName(column), row, style)
	switch value := value.(type) {
	case string:
		if value == "" { // blank, which to a filter or a formula is not the same as empty text
			fmt.Fprint(w, `/>`)
		} else {
			fmt.Fprintf(w, ` t="inlineStr"><is>%s</is></c>`, textElement(value))
		}
	case Marked:
		fmt.Fprintf(w, ` t="inlineStr"><is>%s</is></c>`, run("", value.Before)+run(markedFont, value.Word)+run("", value.After))
	case bool:
		fmt.Fprintf(w, ` t="b"><v>%d</v></c>`, bit(value))
	default:
		fmt.Fprintf(w, `><v>%v</v></c>`, value)
	}
}

func run(font, text string) string {
	if text == "" {
		return ""
	}
	return "<r>" + font + textElement(text) + "</r>"
}

// likeEscape finds what a spreadsheet would read as the code of a character.
var likeEscape = regexp.MustCompile(`_(x[[:xdigit:]]{4})`)

func textElement(text string) string {
	// A character takes at least as many bytes here as UTF-16 units in Excel, which refuses a longer cell.
	text = strings.ToValidUTF8(text[:min(len(text), excelize.TotalCellChars)], "")
	if strings.Contains(text, "_x") {
		text = likeEscape.ReplaceAllString(text, "_x005F_$1")
	}
	return `<t xml:space="preserve">` + escaped(text) + "</t>"
}

func escaped(text string) string {
	var all strings.Builder
	_ = xml.EscapeText(&all, []byte(text)) // a Builder never fails
	return all.String()
}

func columnName(place int) string {
	name, _ := excelize.ColumnNumberToName(place + 1) // fails only past 16,384 columns
	return name
}

func bit(on bool) int {
	if on {
		return 1
	}
	return 0
}
