package graphio

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
)

const (
	// window is how much is read at a time, and how much detection looks at.
	window = 256 << 10
	eof    = -1
)

// A source is a window that slides over a file's text, which is valid UTF-8
// with "\n" for line ends. A parser takes either lines or tokens from it. The
// bytes that it returns last until the next call.
type source struct {
	ctx      context.Context
	name     string
	warnings []string

	text  *decoder
	ended bool // text has no more
	buf   []byte
	pos   int // buf[pos:] is unread

	line              int   // of the last line taken, or of the next token
	byLine            bool  // lines are being taken
	unterminated      bool  // the last line taken has no line end
	offset, lineStart int64 // of buf[0] and of the current line, in the text
}

func newSource(ctx context.Context, name string) *source {
	return &source{ctx: ctx, name: name, line: 1}
}

// sourceOf returns a source for a trial run of a parser on some text.
func sourceOf(text []byte) *source {
	return &source{ctx: context.Background(), buf: text, ended: true, line: 1}
}

// fill reads more text, and reports whether there was any.
func (s *source) fill() bool {
	if s.ended {
		return false
	}
	s.checkContext()
	if len(s.buf)-s.pos > maxValue {
		if s.byLine {
			s.line++
		}
		s.tooLong()
	}
	if s.pos > 0 {
		s.offset += int64(s.pos)
		s.buf, s.pos = s.buf[:copy(s.buf, s.buf[s.pos:])], 0
	}
	var err error
	if s.buf, err = s.text.appendText(s.buf); err != nil {
		s.checkRead(err)
		s.ended = true
	}
	return !s.ended
}

// checkRead aborts unless err is nil or the plain end of the file.
func (s *source) checkRead(err error) {
	if err == nil || err == io.EOF {
		return
	}
	if fault, ok := errors.AsType[textFault](err); ok {
		line := s.line + bytes.Count(s.buf[s.pos:], []byte("\n"))
		if s.byLine {
			line++
		}
		s.failAt(line, "%s", string(fault))
	}
	panic(abort{readError(s.name, err)})
}

// ahead returns the unread text, with n bytes or more unless the file ends sooner.
func (s *source) ahead(n int) []byte {
	for len(s.buf)-s.pos < n && s.fill() {
	}
	return s.buf[s.pos:]
}

// nextLine returns the next line without its end.
func (s *source) nextLine() (line []byte, ok bool) {
	if !s.byLine {
		s.byLine = true
		s.line--
	}
	for seen := 0; ; {
		rest := s.buf[s.pos:]
		if i := bytes.IndexByte(rest[seen:], '\n'); i >= 0 {
			s.pos += seen + i + 1
			s.line++
			return rest[:seen+i], true
		}
		if seen = len(rest); !s.fill() {
			if seen == 0 {
				return nil, false
			}
			line, s.pos, s.unterminated = s.buf[s.pos:], len(s.buf), true
			s.line++
			return line, true
		}
	}
}

// lines yields the trimmed lines that are neither empty nor start with comment.
func (s *source) lines(comment byte) func(yield func([]byte) bool) {
	return func(yield func([]byte) bool) {
		for line, ok := s.nextLine(); ok; line, ok = s.nextLine() {
			if line = trim(line); len(line) > 0 && line[0] != comment && !yield(line) {
				return
			}
		}
	}
}

// peek returns the next byte, or eof.
func (s *source) peek() int {
	if s.pos == len(s.buf) && !s.fill() {
		return eof
	}
	return int(s.buf[s.pos])
}

// skip takes text, which has no line end, if it comes next.
func (s *source) skip(text string) bool {
	rest := s.ahead(len(text))
	if len(rest) < len(text) || string(rest[:len(text)]) != text {
		return false
	}
	s.pos += len(text)
	return true
}

// skipSpace takes white space, and returns the next byte, or eof.
func (s *source) skipSpace() int {
	for {
		for ; s.pos < len(s.buf); s.pos++ {
			switch c := s.buf[s.pos]; {
			case !spaces[c]:
				return int(c)
			case c == '\n':
				s.line++
				s.lineStart = s.offset + int64(s.pos) + 1
			}
		}
		if !s.fill() {
			return eof
		}
	}
}

// skipComments is skipSpace where "#" starts a comment that ends with its line.
func (s *source) skipComments() int {
	for {
		if c := s.skipSpace(); c != '#' {
			return c
		}
		s.takeWhile(inLine)
	}
}

// takeWhile takes the longest run of bytes in set.
func (s *source) takeWhile(set *byteSet) []byte {
	n := 0
	for {
		rest := s.buf[s.pos:]
		for n < len(rest) && set[rest[n]] {
			n++
		}
		if n < len(rest) || !s.fill() {
			break
		}
	}
	if set['\n'] {
		return s.take(n)
	}
	s.pos += n
	return s.buf[s.pos-n : s.pos]
}

// takeUntil takes the text up to and with end, and returns it without.
func (s *source) takeUntil(end, inside string) []byte {
	for seen := 0; ; {
		rest := s.buf[s.pos:]
		if i := bytes.Index(rest[seen:], []byte(end)); i >= 0 {
			return s.take(seen + i + len(end))[:seen+i]
		}
		if seen = max(0, len(rest)-len(end)+1); !s.fill() {
			s.cutShort(inside + " that starts here")
		}
	}
}

// take takes n bytes that are in the window, and counts their lines.
func (s *source) take(n int) []byte {
	text := s.buf[s.pos : s.pos+n]
	if bytes.IndexByte(text, '\n') >= 0 {
		s.line += bytes.Count(text, []byte("\n"))
		s.lineStart = s.offset + int64(s.pos+bytes.LastIndexByte(text, '\n')) + 1
	}
	s.pos += n
	return text
}

// grow appends more to a token that is gathered in pieces.
func (s *source) grow(token []byte, more ...byte) []byte {
	if len(token)+len(more) > maxValue {
		s.tooLong()
	}
	return append(token, more...)
}

// unexpected aborts because the next text is not what the syntax wants.
func (s *source) unexpected(want, inside string) {
	if s.peek() == eof {
		s.cutShort(inside)
	}
	rest := s.ahead(20)
	found, _, _ := bytes.Cut(rest[:min(len(rest), 20)], []byte("\n"))
	s.fail("expected %s in %s, but found %s", want, inside, quote(bytes.ToValidUTF8(found, nil)))
}

type byteSet [256]bool

const (
	digitBytes  = "0123456789"
	letterBytes = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	spaceBytes  = " \t\n\r\v\f"
)

var (
	spaces = setOf(spaceBytes)
	inLine = allBut("\n")
)

func setOf(members string) *byteSet {
	var set byteSet
	for _, c := range []byte(members) {
		set[c] = true
	}
	return &set
}

func allBut(others string) *byteSet {
	set := setOf(others)
	for c := range set {
		set[c] = !set[c]
	}
	return set
}

// trim drops white space at both ends, with the invisible characters that
// pasting and joining files leave behind.
func trim(text []byte) []byte {
	if n := len(text); n == 0 || text[0]-'!' <= '~'-'!' && text[n-1]-'!' <= '~'-'!' {
		return text
	}
	return bytes.Trim(bytes.TrimSpace(text), spaceBytes+"\u00a0\u200b\ufeff")
}

// cutWord returns the first run of bytes other than white space, and the rest.
func cutWord(text []byte) (word, rest []byte) {
	start := 0
	for start < len(text) && spaces[text[start]] {
		start++
	}
	end := start
	for end < len(text) && !spaces[text[end]] {
		end++
	}
	return text[start:end], text[end:]
}

// splitWords splits a line at white space, into the storage of words.
func (s *source) splitWords(words [][]byte, line []byte) [][]byte {
	words = words[:0]
	for word, rest := cutWord(line); len(word) > 0; word, rest = cutWord(rest) {
		words = append(words, word)
		s.checkWidth(len(words))
	}
	return words
}

func (s *source) checkWidth(columns int) {
	if columns > maxColumns {
		s.fail("the row has more columns than the limit of %d; write one edge on each line", maxColumns)
	}
}

// isAny reports whether word is one of the choices, in any letter case.
func isAny(word []byte, choices ...string) bool {
	return slices.ContainsFunc(choices, func(choice string) bool {
		return len(choice) == len(word) && bytes.EqualFold(word, []byte(choice))
	})
}
