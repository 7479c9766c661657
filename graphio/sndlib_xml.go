package graphio

// readSNDlibXML reads network/networkStructure, with its nodes and its links.
func readSNDlibXML(b *builder) {
	x := &xmlReader{source: b.source}
	b.direction = Undirected
	fixed, module := sndlibAttributes(b)
	found := false
	x.readRoot("network", func() {
		x.eachChild("networkStructure", func() {
			found = true
			for x.child() {
				switch string(x.name()) {
				case "nodes":
					readSNDlibNodes(b, x)
				case "links":
					x.eachChild("link", func() { readSNDlibLink(b, x, fixed, module) })
				default:
					x.skipElement()
				}
			}
		})
	})
	if !found {
		b.refuse(0, `the file is XML with a "network" that has no "networkStructure", as SNDlib's has`)
	}
	warnOfTwinLinks(b)
}

func readSNDlibNodes(b *builder, x *xmlReader) {
	pixels := string(x.attr("coordinatesType")) == "pixel"
	x.eachChild("node", func() {
		v := b.declare(x.need("id"), x.tagLine)
		var data nodeData
		x.eachChild("coordinates", func() {
			for x.child() {
				data.set([]byte(string(x.name())), x.content())
			}
		})
		if pixels {
			place(&b.drawn, v, data.drawn)
		} else {
			place(&b.geographic, v, data.drawn)
		}
	})
}

// readSNDlibLink takes a number that is left out for 0, as the native format writes it.
func readSNDlibLink(b *builder, x *xmlReader, fixed []*attribute, module func() []*attribute) {
	line, from, to := x.tagLine, int32(-1), int32(-1)
	for _, a := range fixed {
		b.assign(&b.row, a, []byte("0"))
	}
	readModule := func(columns []*attribute) {
		for x.child() {
			switch string(x.name()) {
			case "capacity":
				b.assign(&b.row, columns[0], x.content())
			case "cost":
				b.assign(&b.row, columns[1], x.content())
			default:
				x.skipElement()
			}
		}
	}
	for x.child() {
		switch string(x.name()) {
		case "source":
			from = b.refer(trim(x.content()))
		case "target":
			to = b.refer(trim(x.content()))
		case "preInstalledModule":
			readModule(fixed)
		case "routingCost":
			b.assign(&b.row, fixed[2], x.content())
		case "setupCost":
			b.assign(&b.row, fixed[3], x.content())
		case "additionalModules":
			if x.child() {
				readModule(module())
				x.skipElement()
			}
		default:
			x.skipElement()
		}
	}
	if from < 0 || to < 0 {
		b.failAt(line, `the link lacks its "source" or its "target"; add it`)
	}
	b.edge(from, to, AsInFile, line)
}
