package table

import (
	"bytes"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// blanks is the delimiter that stands for any run of spaces and tabs.
const blanks = ' '

// IsDelimiter reports whether r can part the cells of a table.
func IsDelimiter(r rune) bool {
	return r == '\t' || ' ' <= r && r <= '~' && !strings.ContainsRune(scan.LetterBytes+scan.DigitBytes+`"`, r)
}

// A splitter cuts the rows of a table into trimmed cells, quoted as in RFC 4180.
type splitter struct {
	*scan.Source
	delimiter byte
	hashNames bool // names may start with "#"
	lastUsed  int  // a "#" in a column up to this one is a fault, not a comment

	cells      [][]byte // of the last row, without the empty ones at its end
	width      int      // with them
	dictionary []byte   // the Python dictionary that ends the row, if any

	unquoted []byte // the cells of a row with quotes
	ends     []int
}

// split cuts the row that starts with line. It takes more lines from the
// source if a quoted cell spans them.
func (s *splitter) split(line []byte) {
	s.cells, s.dictionary = s.cells[:0], nil
	if len(line) > 0 && line[len(line)-1] == '}' {
		line = s.cutDictionary(line)
	}
	switch {
	case bytes.IndexByte(line, '"') >= 0:
		s.splitQuoted(line)
	case s.delimiter == blanks:
		for word, rest := scan.CutWord(line); len(word) > 0 && !s.startsComment(word, len(s.cells)); word, rest = scan.CutWord(rest) {
			s.add(word)
		}
	default:
		start := 0
		for i, c := range line {
			if c == s.delimiter {
				s.add(line[start:i])
				start = i + 1
			}
		}
		s.add(line[start:])
	}
	s.width = len(s.cells)
	for n := s.width; n > 0 && len(s.cells[n-1]) == 0; n-- {
		s.cells = s.cells[:n-1]
	}
}

func (s *splitter) add(cell []byte) {
	s.cells = append(s.cells, scan.Trim(cell))
	s.CheckWidth(len(s.cells))
}

// startsComment reports whether a word of an edge list starts a comment.
func (s *splitter) startsComment(word []byte, column int) bool {
	return word[0] == '#' && (len(word) == 1 || scan.Spaces[word[1]] || column > max(1, s.lastUsed) && !s.hashNames)
}

// cutDictionary takes the attributes off a row such as a b {'weight': 2}.
func (s *splitter) cutDictionary(line []byte) []byte {
	for i := 1; i+1 < len(line); i++ {
		if line[i] == '{' && strings.IndexByte(`'"}`, line[i+1]) >= 0 && (scan.Spaces[line[i-1]] || line[i-1] == s.delimiter) {
			s.dictionary = line[i:]
			return line[:i-1]
		}
	}
	return line
}

func (s *splitter) splitQuoted(line []byte) {
	s.unquoted, s.ends, s.dictionary = s.unquoted[:0], s.ends[:0], bytes.Clone(s.dictionary)
	for more := true; more; {
		line = s.skipPadding(line)
		if s.delimiter == blanks && (len(line) == 0 || s.startsComment(line, len(s.ends))) {
			break
		}
		quoted := len(line) > 0 && line[0] == '"'
		if quoted {
			line = s.unquote(line[1:])
		}
		end := 0
		for end < len(line) && line[end] != s.delimiter && (s.delimiter != blanks || !scan.Spaces[line[end]]) {
			end++
		}
		if quoted && len(scan.Trim(line[:end])) > 0 {
			s.Fail(`%s follows a closing quote; write a quote inside a quoted cell as ""`, scan.Quote(line[:end]))
		}
		s.unquoted = s.Grow(s.unquoted, line[:end]...)
		s.ends = append(s.ends, len(s.unquoted))
		s.CheckWidth(len(s.ends))
		more, line = end < len(line), line[min(end+1, len(line)):]
	}
	start := 0
	for _, end := range s.ends {
		s.add(s.unquoted[start:end])
		start = end
	}
}

func (s *splitter) skipPadding(line []byte) []byte {
	for len(line) > 0 && scan.Spaces[line[0]] && (s.delimiter == blanks || line[0] != s.delimiter) {
		line = line[1:]
	}
	return line
}

// unquote takes the text up to a closing quote, and returns the rest of its line.
func (s *splitter) unquote(line []byte) []byte {
	for start := s.Line; ; {
		text, rest, found := bytes.Cut(line, []byte(`"`))
		s.unquoted = s.Grow(s.unquoted, text...)
		switch {
		case found && len(rest) > 0 && rest[0] == '"':
			s.unquoted, line = s.Grow(s.unquoted, '"'), rest[1:]
		case found:
			return rest
		default:
			ok := s.delimiter != blanks && len(s.unquoted) < scan.MaxValue/2
			if ok {
				line, ok = s.NextLine()
			}
			if !ok {
				s.FailAt(start, "a quote opens here and never closes; close it, or fetch the file again if it is cut short")
			}
			s.unquoted = append(s.unquoted, '\n')
		}
	}
}
