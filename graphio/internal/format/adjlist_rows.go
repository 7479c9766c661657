package format

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// A neighbourSplitter cuts the rows of an adjacency list.
type neighbourSplitter struct {
	*scan.Source
	delimiter byte // 0 for blanks
	gaps      bool // an empty cell came before a name
	marked    bool // the last row has a colon or an arrow
	names     [][]byte
}

// neighbourDelimiter returns the comma or semicolon that most of the first rows have, or 0.
func neighbourDelimiter(text []byte) byte {
	for _, d := range []byte(";,") {
		with, blanks := 0, 0
		for line := range (scan.Head{Text: text[:min(len(text), 1<<16)], Whole: true}).Lines("#%") {
			_, rest, _ := cutMark(line)
			has := bytes.IndexByte(line, d) >= 0
			with, blanks = with+scan.OneIf(has), blanks+scan.OneIf(!has && bytes.ContainsAny(rest, " \t"))
		}
		if with > blanks {
			return d
		}
	}
	return 0
}

// cutMark cuts a row at the colon or arrow after its first word, if there is one.
func cutMark(line []byte) (name, rest []byte, found bool) {
	word, after := scan.CutWord(line)
	if name, found = bytes.CutSuffix(word, []byte(":")); found && len(name) > 0 {
		return name, scan.Trim(after), true
	}
	if mark, after := scan.CutWord(after); scan.IsAny(mark, ":", "->", "→") {
		return word, scan.Trim(after), true
	}
	return nil, line, false
}

func (s *neighbourSplitter) split(line []byte) [][]byte {
	if i := bytes.Index(line, []byte(" # ")); i >= 0 {
		line = line[:i]
	}
	var name []byte
	if name, line, s.marked = cutMark(line); s.marked {
		s.names = append(s.names[:0], name)
		if n := len(line); n > 1 && line[0] == '[' && line[n-1] == ']' {
			line = line[1 : n-1]
		}
	} else {
		s.names = s.names[:0]
	}
	for empty := false; len(line) > 0; {
		if s.delimiter == 0 {
			name, line = scan.CutWord(line)
		} else {
			name, line, _ = bytes.Cut(line, []byte{s.delimiter})
		}
		if name = scan.Trim(name); len(name) > 0 && name[0] == '"' {
			if n := len(name); n < 2 || name[n-1] != '"' {
				s.Fail("the name %s lacks its closing quote, or holds the delimiter; use a table with one edge in each row", scan.Quote(name))
			}
			name = name[1 : len(name)-1]
		}
		if len(name) > 0 {
			s.names, s.gaps = append(s.names, name), s.gaps || empty
		}
		empty = len(name) == 0
	}
	return s.names
}
