package format

import (
	"bytes"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

var (
	xmlStart    = scan.Pattern(`^\s*<(\?xml|!--|![A-Za-z]{7}\s|[A-Za-z][\w:.-]*(\s|/?>\s*(<|$)|>[^,;\t\n]*</|$))`)
	xmlDeclared = scan.Pattern(`^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)`)
)

// IsXML looks for a declaration or an element.
func IsXML(head scan.Head) bool {
	return bytes.HasPrefix(bytes.TrimSpace(head.Text), []byte("<")) && xmlStart().Match(head.Text[:min(len(head.Text), 1024)])
}

// HasRoot returns a test for XML whose root element has a name.
func HasRoot(name string) func(head scan.Head) bool {
	return func(head scan.Head) (found bool) {
		x := &scan.XML{Source: scan.Of(head.Text)}
		if IsXML(head) {
			// A start tag that is cut short has left its name all the same.
			scan.Attempt(func() { x.Child() })
			found = x.Depth() > 0 && string(x.Name()) == name
		}
		return found
	}
}

// XMLEncoding returns the encoding that a declaration names, or "".
func XMLEncoding(head []byte) string {
	if m := xmlDeclared().FindSubmatch(head[:min(len(head), 1024)]); m != nil {
		return string(m[1])
	}
	return ""
}

// ReadOtherXML refuses a document of an unknown kind.
func ReadOtherXML(b *build.Builder) { (&scan.XML{Source: b.Source}).ReadRoot("", nil) }
