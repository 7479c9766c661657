package report

// This file places the nodes of a scene: at the file's coordinates where it has
// them, and otherwise so that distances on the page follow those in the graph
// (Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent").
//
// A scene gets the same layout on every machine. So the only operations are those
// that IEEE 754 defines exactly, and each product is converted, lest it be fused
// with a sum.

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// A point is x + iy.
type point = complex128

// A layout fills this box, which the page scales to the screen.
const width, height = 1000, 620

func scaled(p point, by float64) point { return complex(float64(real(p)*by), float64(imag(p)*by)) }

func product(p, q point) point {
	return scaled(p, real(q)) + scaled(complex(-imag(p), real(p)), imag(q))
}

func norm(p point) float64 { return math.Sqrt(float64(real(p)*real(p)) + float64(imag(p)*imag(p))) }

// direction turns by the golden angle for each node, which keeps them apart.
func direction(node int) point {
	const turn = complex(-0.7373688780783197, 0.6754902942615238)
	p := point(1)
	for range node {
		p = product(p, turn)
	}
	return p
}

// layOut places the nodes. Edges between different sets are drawn longer.
func (v *scene) layOut(member []int32) {
	var at []point
	gap := 0.55 * math.Sqrt(width*height/float64(len(v.Nodes)))
	if v.Mapped = v.net.mapped(slices.Values(v.drawn)); v.Mapped {
		at = v.onMap()
		gap = min(gap/2, 34)
	} else {
		at = byDistance(v.distances(member))
		fit(at, 1.7)
	}
	separate(at, min(gap, 75))
	for i, p := range at {
		const finer = 8 // so that whole numbers stand zooming
		v.Nodes[i].X, v.Nodes[i].Y = int(math.Round(finer*real(p))), int(math.Round(-finer*imag(p)))
	}
}

// onMap puts each node at its coordinates, a node without any among its
// neighbours, and the folds at the side.
func (v *scene) onMap() []point {
	var known []point
	placed := make([]bool, len(v.Nodes))
	for i, u := range v.drawn {
		var p point
		if p, placed[i] = v.net.position(u); placed[i] {
			known = append(known, p)
		}
		v.Nodes[i].Guessed = !placed[i]
	}
	if v.net.file.Geographic { // meridians converge
		low, high := bounds(known)
		square := float64(imag(low+high) * imag(low+high) / 4)
		squeeze := max((32400-float64(4*square))/(32400+square), 0.4) // Bhaskara's cosine, in degrees
		for i, p := range known {
			known[i] = complex(float64(real(p)*squeeze), imag(p))
		}
	}
	fit(known, 1.25)
	low, high := bounds(known)

	at := make([]point, len(v.Nodes))
	for i := range at {
		if placed[i] {
			at[i], known = known[0], known[1:]
		}
	}
	v.guess(at, placed)
	for i := range at {
		if i >= len(v.drawn) {
			at[i] = complex(real(high)+160, float64(imag(low+high)/2)-float64(140*(i-len(v.drawn))))
		} else if !placed[i] { // no path leads to a known place
			at[i] = complex(real(low)+math.Mod(float64(37*i), real(high-low)+1), imag(low)-50)
		}
	}
	return at
}

// guess places each drawn node without coordinates near the mean of its neighbours.
func (v *scene) guess(at []point, placed []bool) {
	aside := make([]point, len(at))
	for i := range aside {
		aside[i] = scaled(direction(i), 50)
	}
	for range 60 {
		sum, terms := make([]point, len(at)), make([]float64, len(at))
		for _, r := range v.Rows {
			for _, ends := range [][2]int{{r.From, r.To}, {r.To, r.From}} {
				if placed[ends[1]] {
					sum[ends[0]] += at[ends[1]]
					terms[ends[0]]++
				}
			}
		}
		for i := range at {
			if v.Nodes[i].Guessed && terms[i] > 0 {
				at[i], placed[i] = scaled(sum[i]+aside[i], 1/terms[i]), true
			}
		}
	}
}

// distances returns the length of a shortest path between each two nodes,
// ignoring directions.
func (v *scene) distances(member []int32) [][]float64 {
	d := make([][]float64, len(v.Nodes))
	for i := range d {
		d[i] = slices.Repeat([]float64{math.Inf(1)}, len(d))
	}
	for _, r := range v.Rows {
		length := 1.0
		if max(r.From, r.To) >= len(v.drawn) {
			length = 2.4 // so that a fold stands aside
		} else if member[r.From] != member[r.To] {
			length = 1.7
		}
		d[r.From][r.To], d[r.To][r.From] = length, length
	}
	longest := 1.0
	for via := range d {
		d[via][via] = 0
		for i := range d {
			for j, rest := range d[via] {
				d[i][j] = min(d[i][j], d[i][via]+rest)
			}
		}
	}
	for _, row := range d {
		for _, length := range row {
			if !math.IsInf(length, 1) {
				longest = max(longest, length)
			}
		}
	}
	for _, row := range d {
		for j := range row {
			row[j] = min(row[j], longest+1) // separate components stay near
		}
	}
	return d
}

// byDistance returns points whose distances are close to d, with their long
// axis level.
func byDistance(d [][]float64) []point {
	random := rand.New(rand.NewPCG(1, 1))
	at := make([]point, len(d))
	var pairs [][2]int
	longest := 1.0
	for i := range at {
		at[i] = complex(random.Float64(), random.Float64())
		for j := range i {
			pairs, longest = append(pairs, [2]int{i, j}), max(longest, d[i][j])
		}
	}
	// The step falls from one that satisfies any pair at once to a small one.
	const halvings = 6
	step, fall := longest*longest, 0.03/(longest*longest)
	for range halvings {
		fall = math.Sqrt(fall)
	}
	for round := 0; round <= 1<<halvings; round, step = round+1, step*fall {
		random.Shuffle(len(pairs), func(a, b int) { pairs[a], pairs[b] = pairs[b], pairs[a] })
		for _, pair := range pairs {
			i, j := pair[0], pair[1]
			pull(at, i, j, d[i][j], min(step/(d[i][j]*d[i][j]), 1))
		}
	}

	var centre, moment point
	for _, p := range at {
		centre += scaled(p, 1/float64(len(at)))
	}
	for _, p := range at {
		moment += product(p-centre, p-centre)
	}
	// The long axis has half the angle of the moment. The scale does not matter.
	axis := moment + complex(norm(moment), 0)
	if norm(axis) < 1e-9 {
		axis = 1i
	}
	for i := range at {
		at[i] = product(at[i], cmplx.Conj(axis))
	}
	return at
}

// pull moves points i and j the given share of the way to the wanted distance.
func pull(at []point, i, j int, want, share float64) {
	apart := at[i] - at[j]
	length := norm(apart)
	if length < 1e-9 {
		apart, length = scaled(direction(i), 1e-9), 1e-9
	}
	move := scaled(apart, share*(length-want)/(2*length))
	at[i], at[j] = at[i]-move, at[j]+move
}

// separate pushes apart the points that are closer than gap.
func separate(at []point, gap float64) {
	for range 40 {
		for i := range at {
			for j := range i {
				if norm(at[i]-at[j]) < gap {
					pull(at, i, j, gap, 0.7)
				}
			}
		}
	}
}

// fit scales the points into the box, widening them by stretch at most.
func fit(at []point, stretch float64) {
	low, high := bounds(at)
	// Halving first keeps the widest range of coordinates finite.
	spanX, spanY := max(real(high)/2-real(low)/2, 1e-300), max(imag(high)/2-imag(low)/2, 1e-300)
	scaleY := min(width/spanX, height/spanY)
	scaleX := min(width/spanX, stretch*scaleY)
	for i, p := range at {
		at[i] = complex(float64((real(p)/2-real(low)/2)*scaleX), float64((imag(p)/2-imag(low)/2)*scaleY))
	}
}

func bounds(at []point) (low, high point) {
	low, high = at[0], at[0]
	for _, p := range at {
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	return low, high
}
