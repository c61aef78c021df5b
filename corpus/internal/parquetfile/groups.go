package parquetfile

// Group is a row group, by its first byte and the number of rows before it.
type Group struct{ Offset, RowsBefore int64 }

// Groups returns nil unless each row group lies wholly before the next, as all usual writers put them.
func (f *File) Groups() (groups []Group) {
	var rows, lastPage int64
	for _, group := range f.meta.RowGroups {
		first, before := f.content.Size(), lastPage
		for _, column := range group.Columns {
			if column.MetaData == nil {
				return nil
			}
			start := column.MetaData.DataPageOffset
			if dictionary := column.MetaData.GetDictionaryPageOffset(); dictionary > 0 {
				start = min(start, dictionary)
			}
			first, lastPage = min(first, start), max(lastPage, column.MetaData.DataPageOffset)
		}
		if first <= before {
			return nil
		}
		groups, rows = append(groups, Group{first, rows}), rows+group.NumRows
	}
	return groups
}

// SkipTo makes every column go on with the first row of a group, by its number.
func (f *File) SkipTo(group int) {
	for _, c := range f.Columns {
		c.groups, c.rowsLeft, c.definitions = group, 0, nil
	}
}
