// Package format reads every format but the tables. Each has a test on the start
// of a file, IsX, and a reader that feeds the builder, ReadX.
package format

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// firstLine returns a test on the first line that is neither empty nor a comment.
// The pattern is only compiled for a line that starts with one of the initials.
func firstLine(comments, initials, pattern string) func(scan.Head) bool {
	compiled := scan.Pattern(pattern)
	return func(head scan.Head) bool {
		head.Whole = true // the start of a line will do
		for line := range head.Lines(comments) {
			if len(line) > 0 {
				return bytes.ContainsAny(line[:1], initials) && compiled().Match(line[:min(len(line), 1024)])
			}
		}
		return false
	}
}

// splitQuoted splits a line into words and texts in double quotes, in the storage of
// words. With escapes, a backslash keeps a quote from closing a text.
func splitQuoted(s *scan.Source, words [][]byte, line []byte, escapes bool) [][]byte {
	words = words[:0]
	for word, rest := scan.CutWord(line); len(word) > 0; word, rest = scan.CutWord(rest) {
		if word[0] == '"' {
			text, end := line[len(line)-len(rest)-len(word)+1:], 0
			for end < len(text) && text[end] != '"' {
				end += 1 + scan.OneIf(escapes && text[end] == '\\')
			}
			if end >= len(text) {
				s.Fail("a quote opens here and never closes; close it, or fetch the file again if it is cut short")
			}
			word, rest = text[:end], text[end+1:]
		}
		words = append(words, word)
		s.CheckWidth(len(words))
	}
	return words
}
