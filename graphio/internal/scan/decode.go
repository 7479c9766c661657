package scan

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// A decoder turns a file's bytes into valid UTF-8 with "\n" for line ends.
//
// The encoding comes from a byte-order mark, the options, the zero bytes of
// UTF-16, or the file's own declaration, in that order. Failing those, the
// text from the first byte beyond ASCII decides between UTF-8 and Windows-1252.
type decoder struct {
	in         *bufio.Reader
	encoding   string // empty until decided
	transcoded bool
	Guessed    string // the first character beyond ASCII, if Windows-1252 is a guess
	afterCR    bool
}

// A textFault is an error at the place where the decoded text ends.
type textFault string

func (f textFault) Error() string { return string(f) }

var byteOrderMarks = []struct {
	mark, name string
	encoding   encoding.Encoding
}{
	{"\xef\xbb\xbf", "UTF-8", unicode.UTF8},
	{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// Decode starts to decode raw. It returns the start of the file.
func (s *Source) Decode(raw *bufio.Reader, option string) Head {
	d := &decoder{in: raw}
	s.Text = d
	peek := func() []byte {
		head, err := d.in.Peek(Window)
		s.checkRead(err)
		return head
	}
	head := peek()
	s.refuseBinary(head)

	chosen, name := findEncoding(option), option
	if option != "" && chosen == nil {
		s.FailAt(0, "there is no encoding %s; give --encoding a name such as utf-8, utf-16le or windows-1252", Quote(option))
	}
	if option == "" {
		chosen, name = unmarkedUTF16(head), "UTF-16"
	}
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			chosen, name = m.encoding, m.name
			d.discard(len(m.mark))
			break
		}
	}
	if chosen != nil {
		d.use(chosen, name)
	}
	for bytes.HasPrefix(peek(), []byte("\ufeff")) {
		d.discard(len("\ufeff"))
	}

	head = peek()
	text := new(decoder).appendLines(nil, head)
	if isBinary(text) {
		s.Refuse(0, "the file is binary, not text")
	}
	return Head{Text: bytes.TrimSuffix(text, []byte("\x1a")), Whole: len(head) < Window}
}

// DeclareEncoding follows a file's declaration, unless something better is
// known. A declaration that could be read as ASCII is not in UTF-16.
func (s *Source) DeclareEncoding(name string) {
	if name == "" || s.Text.encoding != "" || strings.HasPrefix(strings.ToLower(name), "utf-16") {
		return
	}
	declared := findEncoding(name)
	if declared == nil {
		s.FailAt(0, "the file declares the unknown encoding %s; name its encoding with --encoding", Quote(name))
	}
	s.Text.use(declared, name)
}

func findEncoding(name string) encoding.Encoding {
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", "")} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e
		}
	}
	return nil
}

// unmarkedUTF16 knows UTF-16 by the zero bytes that its ASCII characters have
// on one side.
func unmarkedUTF16(head []byte) encoding.Encoding {
	head = head[:min(len(head), 4096)]
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	for side, order := range []unicode.Endianness{unicode.BigEndian, unicode.LittleEndian} {
		if zeros[side] > 1+len(head)/10 && zeros[side] > 10*zeros[1-side] {
			return unicode.UTF16(order, unicode.IgnoreBOM)
		}
	}
	return nil
}

func isBinary(head []byte) bool {
	head = head[:min(len(head), 4096)]
	controls := 0
	for _, c := range head {
		if c < ' ' && !Spaces[c] && c != '\x1b' {
			controls++
		}
	}
	return controls > 2+len(head)/4 || controls > 2+len(head)/20 && !utf8.Valid(head)
}

func (d *decoder) use(e encoding.Encoding, name string) {
	d.encoding = name
	if e != unicode.UTF8 {
		d.in = bufio.NewReaderSize(transform.NewReader(d.in, e.NewDecoder()), Window)
		d.transcoded = true
	}
}

// discard drops n bytes that have been peeked at, which cannot fail.
func (d *decoder) discard(n int) { _, _ = d.in.Discard(n) }

// appendText appends the next piece of text to buf. It gives an error only
// once all the text before the fault has been taken.
func (d *decoder) appendText(buf []byte) ([]byte, error) {
	chunk, err := d.in.Peek(Window)
	if err != nil && err != io.EOF {
		return buf, err
	}
	if err == io.EOF {
		// Ctrl-Z ends a text file on DOS.
		if chunk = bytes.TrimSuffix(chunk, []byte("\x1a")); len(chunk) == 0 {
			return buf, io.EOF
		}
	} else {
		chunk = wholeRunes(chunk)
	}

	n := ASCIIPrefix(chunk)
	if n == 0 && d.encoding == "" {
		d.guess(chunk)
		return d.appendText(buf)
	}
	if d.encoding != "" {
		n += d.validPrefix(chunk[n:])
	}
	if n == 0 {
		return buf, textFault(fmt.Sprintf("the text is not valid %s here, so the file is binary, damaged or in another encoding; name that with --encoding", d.encoding))
	}
	if zero := bytes.IndexByte(chunk[:n], 0); zero == 0 {
		return buf, textFault("there is a zero byte, so the file is binary or damaged; save it again as text")
	} else if zero > 0 {
		n = zero
	}
	buf = d.appendLines(buf, chunk[:n])
	d.discard(n)
	return buf, nil
}

// guess decides on an encoding for text that starts beyond ASCII. Text in a
// code page is hardly ever valid UTF-8 by chance.
func (d *decoder) guess(text []byte) {
	lead := 0 // of valid sequences over invalid bytes
	for rest := text; len(rest) > 0; {
		_, size := utf8.DecodeRune(rest)
		if size > 1 {
			lead += 2
		} else if rest[0] >= utf8.RuneSelf {
			lead--
		}
		rest = rest[size:]
	}
	if lead >= 0 {
		d.use(unicode.UTF8, "UTF-8")
		return
	}
	first, _ := charmap.Windows1252.NewDecoder().Bytes(text[:1]) // decoders replace, and never fail
	d.Guessed = string(first)
	d.use(charmap.Windows1252, "Windows-1252")
}

// validPrefix returns the length of the text before the first fault.
func (d *decoder) validPrefix(text []byte) int {
	if !d.transcoded && utf8.Valid(text) {
		return len(text)
	}
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && (size == 1 || d.transcoded) {
			return i
		}
		i += size
	}
	return len(text)
}

// appendLines appends text to buf, with "\n" for "\r\n" and for a lone "\r".
func (d *decoder) appendLines(buf, text []byte) []byte {
	for len(text) > 0 {
		if d.afterCR {
			// "\r\r\n" is what Windows makes of "\r\n" in a file opened as text.
			if bytes.HasPrefix(text, []byte("\r\n")) {
				text = text[1:]
			}
			text = bytes.TrimPrefix(text, []byte("\n"))
		}
		var line []byte
		line, text, d.afterCR = bytes.Cut(text, []byte("\r"))
		if buf = append(buf, line...); d.afterCR {
			buf = append(buf, '\n')
		}
	}
	return buf
}

// ASCIIPrefix returns the length of the text before the first byte beyond ASCII.
func ASCIIPrefix(text []byte) int {
	n := 0
	for n+8 <= len(text) && binary.LittleEndian.Uint64(text[n:])&0x8080808080808080 == 0 {
		n += 8
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}

// wholeRunes drops a character that the end of text cuts through.
func wholeRunes(text []byte) []byte {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRune(text[i:]) {
				return text[:i]
			}
			break
		}
	}
	return text
}
