package format

import (
	"bytes"
	"strings"

	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
)

// readAttributes reads any lists in brackets. It calls take at each value,
// with its name in d.key.
func (d *dot) readAttributes(take func()) {
	for l := d.l; l.accept('['); {
		for !l.accept(']') {
			l.need(dotID, "the name of an attribute")
			d.key = append(d.key[:0], l.id...)
			l.next()
			l.need('=', `"="`)
			l.next()
			l.need(dotID, "a value")
			take()
			if l.next(); !l.accept(',') {
				l.accept(';')
			}
		}
	}
}

func (d *dot) readEdgeAttributes(to *build.Row) {
	d.readAttributes(func() {
		value := d.l.id
		switch {
		case string(d.key) == "dir" && d.Direction == build.Directed:
			d.arrows = d.arrows || scan.IsAny(value, "both", "back", "none")
		case string(d.key) == "dir":
			d.arrows = d.arrows || scan.IsAny(value, "forward", "back")
		case string(d.key) == "key" && to == &d.explicit && !d.strict:
			if d.keys[string(value)] == 0 {
				d.keys[string(value)] = int32(len(d.keys) + 1)
			}
			d.edgeKey = d.keys[string(value)]
		}
		d.Assign(to, d.Attribute(d.key), value)
	})
}

var dotLineBreaks = strings.NewReplacer(`\n`, " ", `\l`, " ", `\r`, " ", `\\`, `\`)

func (d *dot) readNodeAttributes(nodes []int32) {
	d.data.Reset()
	d.readAttributes(func() {
		d.Assign(&d.data.Row, d.NodeAttribute(d.key), d.l.id)
		switch value := d.l.id; {
		case string(d.key) == "pos":
			d.data.Drawn.SetPair(value)
		case string(d.key) != "label":
			d.data.Set(d.key, value)
		case !d.l.html && !bytes.Contains(value, []byte(`\N`)):
			d.data.Set(d.key, []byte(dotLineBreaks.Replace(string(value))))
		}
	})
	if len(nodes) == 1 {
		d.Describe(nodes[0], &d.data)
		return
	}
	for _, v := range nodes {
		d.Weigh(v, &d.data.Row)
	}
}
