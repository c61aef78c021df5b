// Package corpus turns files, as people have them, into documents of clean UTF-8 text.
//
// [List] finds the files and [Read] streams their documents. Compression, archives,
// encodings and formats are told by content, file by file. Whatever is skipped or cannot
// be decoded is counted in the [Summary].
package corpus

import "io"

// Options says how to read. The zero value detects everything.
type Options struct {
	// Encoding names the encoding of every text file without a byte-order mark.
	// "" and "auto" detect it.
	Encoding string
	// TextFields names the fields or columns of records that hold text, and DateField the
	// one that holds the date. By default they are found by their usual names.
	TextFields []string
	DateField  string
	// JoinLines joins the lines of hard-wrapped paragraphs.
	JoinLines bool
	// KeepSocial keeps the emoticons, handles, links, notices and repeated characters of posts and chat.
	KeepSocial bool
	// Strict makes an error of a skipped file, a skipped record or a bad byte.
	Strict bool
	// Stdin is read for the path "-". The default is os.Stdin.
	Stdin io.Reader
	// Workers is how many files are read at once, at most 8. The default is one a core.
	Workers int
	// Warn is told of the first few unsure guesses, in file order and never during a call
	// of emit. [Summary.Warnings] does not repeat them.
	Warn func(string)
	// Progress is told of each further amount read, in bytes on disk. Calls may be concurrent.
	Progress func(bytesRead int64)
	// OffsetEvery, if above 0, asks for a [Document.Offset] about once in so many bytes.
	OffsetEvery int64
}

// File is a file to read.
type File struct {
	// Path opens the file; "-" is standard input.
	Path string
	// Name is the base name of the path given to [List], then the path below it, with
	// slashes. It does not depend on the working directory.
	Name string
	// Size is in bytes on disk, and 0 for a pipe.
	Size int64
	// Piece, unless it is zero, is all that is read of the file.
	Piece Piece `json:",omitzero"`
}

// Piece is the bytes of a file from one [Document.Offset], or 0, up to another, or the file's size.
type Piece struct {
	From, To int64
	// Head is the file's first Offset. What lies before it tells the encoding and the fields, and is not read again as text.
	Head int64
	// In a compressed file, each of the three has its [Document.Skip].
	FromSkip, ToSkip, HeadSkip int64 `json:",omitzero"`
}

// Document is a file, an archive member or a record, or one part of a long one.
type Document struct {
	// Source is the file's Name, followed for an archive member by a slash and its path.
	Source string
	// Date is YYYY-MM-DD, YYYY-MM or "". It comes from a field, or else from Source.
	Date string
	// Text is valid UTF-8 with no control characters but \n and \t. It is never empty,
	// holds at most 1 MiB, and is valid only until emit returns.
	Text []byte
	// Continued marks a part that goes on from the one before, perhaps inside a word.
	Continued bool
	// Offset, if above 0, is the byte of the file at which Text starts a line, and a [Piece] may start.
	// Only plain text, JSON Lines, CSV and TSV have any, as they stand or in several zstd frames or gzip members.
	Offset int64
	// Skip, if above 0, says that a frame starts at Offset, and Text so many bytes into what that unpacks to.
	Skip int64
}
