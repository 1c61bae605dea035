package page

import (
	"cmp"
	"fmt"
	"html"
	"html/template"
	"math"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"example.com/mwvc/internal/table"
)

// The layout of a chart, in points.
const (
	margin      = 8
	inset       = 7 // keeps the marks at the ends of a range clear of the axes
	fontSize    = 11
	lineHeight  = 16
	letterWidth = 6.2 // of most text, with some room to spare
	legendWidth = 140
)

// How many characters of a name fit.
const (
	titleRoom = 64
	labelRoom = 18
)

// A Shape says how points are drawn.
type Shape int

const (
	Steps  Shape = iota // a value that holds from each point to the next
	Bar                 // a broad line from point to point
	Circle              // this and the others mark each point
	Square
	Triangle
	HollowTriangle
)

// A Style is the look of some points.
type Style struct {
	Shape  Shape
	Colour string
	Dashes string // as SVG lists them; "" for a solid line
}

// Colour returns the same colour for an index in every chart. The first seven are
// Okabe and Ito's, which the colour-blind can tell apart.
func Colour(index int) string {
	palette := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#7f3c8d", "#8c6d31", "#888888", "#a5b400"}
	return palette[index%len(palette)]
}

// A Point is given by its places on the two axes.
type Point struct{ X, Y float64 }

type series struct {
	Style
	points []Point
}

// An Entry explains a style.
type Entry struct {
	Name string
	Style
}

// A Chart is a plot with its legend to the right, clear of the data.
type Chart struct {
	Title         string
	Width, Height float64
	X, Y          Axis
	Legend, Key   []Entry // at the top, and at the bottom

	series []series
}

// NewChart returns an empty chart of the usual size, with the titles of its axes.
func NewChart(title, x, y string) *Chart {
	empty := Axis{Min: math.Inf(1), Max: math.Inf(-1)}
	c := &Chart{Title: title, Width: 540, Height: 300, X: empty, Y: empty}
	c.X.Title = x
	c.Y.Title = y
	return c
}

// Add draws some points, beneath those that were added before.
func (c *Chart) Add(style Style, points ...Point) {
	c.series = append(c.series, series{style, points})
	for _, p := range points {
		c.X.Include(p.X)
		c.Y.Include(p.Y)
	}
}

// SVG returns the chart as one svg element, which may stand alone or in a page.
func (c *Chart) SVG() template.HTML {
	entries := len(c.Legend) + len(c.Key)
	height := max(c.Height, float64((entries+4)*lineHeight))
	widest := 0
	for _, tick := range c.Y.Ticks {
		widest = max(widest, runewidth.StringWidth(shorten(tick.Label, labelRoom)))
	}
	left := 2*margin + letterWidth*float64(widest)
	if c.Y.Title != "" {
		left += lineHeight
	}
	right := c.Width - 3*margin
	if entries > 0 {
		right -= legendWidth
	}
	top := 2.0 * lineHeight
	bottom := height - 2*lineHeight - margin
	place := func(p Point) Point {
		return Point{left + inset + c.X.share(p.X)*(right-left-2*inset), bottom - inset - c.Y.share(p.Y)*(bottom-top-2*inset)}
	}

	s := new(canvas)
	fmt.Fprintf(s, `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%[1]gpt" height="%[2]gpt" viewBox="0 0 %[1]g %[2]g"`, c.Width, height)
	fmt.Fprintf(s, ` font-family="Liberation Sans,Arial,sans-serif" font-size="%d">`+"\n", fontSize)
	s.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	s.text(Point{c.Width / 2, margin + fontSize/2}, `text-anchor="middle" font-size="13"`, shorten(c.Title, titleRoom))
	s.text(Point{(left + right) / 2, height - margin}, `text-anchor="middle"`, c.X.Title)
	s.text(Point{-(top + bottom) / 2, margin + fontSize/2}, `text-anchor="middle" transform="rotate(-90)"`, c.Y.Title)
	for _, tick := range c.X.Ticks {
		x := place(Point{X: tick.At}).X
		s.line(`stroke="#d7d7d7"`, Point{x, top}, Point{x, bottom})
		s.text(Point{x, bottom + fontSize}, `text-anchor="middle"`, tick.Label)
	}
	for _, tick := range c.Y.Ticks {
		y := place(Point{Y: tick.At}).Y
		s.line(`stroke="#d7d7d7"`, Point{left, y}, Point{right, y})
		s.text(Point{left - margin/2, y}, `text-anchor="end"`, shorten(tick.Label, labelRoom))
	}
	s.line(`stroke="black"`, Point{left, top}, Point{left, bottom}, Point{right, bottom})
	for _, series := range slices.Backward(c.series) {
		points := make([]Point, len(series.points))
		for i, p := range series.points {
			points[i] = place(p)
		}
		s.draw(series.Style, points...)
	}
	s.legend(Point{right + 2*margin, top + inset}, c.Legend)
	s.legend(Point{right + 2*margin, height - float64(len(c.Key)*lineHeight)}, c.Key)
	s.WriteString("</svg>\n")
	return template.HTML(s.String()) // The canvas has escaped all text.
}

// shorten keeps the end of a name, which is where paths differ.
func shorten(name string, room int) string {
	name = table.Printable(name)
	if excess := runewidth.StringWidth(name) - room; excess > 0 {
		return runewidth.TruncateLeft(name, excess+1, "…")
	}
	return name
}

// A canvas takes the elements of an SVG picture. Its points are measured from the top left.
type canvas struct{ strings.Builder }

// text is centred on its point from top to bottom.
func (s *canvas) text(at Point, attributes, text string) {
	if text != "" {
		fmt.Fprintf(s, `<text x="%.1f" y="%.1f" dy=".35em" %s>%s</text>`+"\n", at.X, at.Y, attributes, html.EscapeString(text))
	}
}

func (s *canvas) line(attributes string, points ...Point) {
	fmt.Fprintf(s, `<polyline fill="none" %s points="`, attributes)
	for _, p := range points {
		fmt.Fprintf(s, "%.1f,%.1f ", p.X, p.Y)
	}
	s.WriteString(`"/>` + "\n")
}

func (s *canvas) draw(style Style, points ...Point) {
	switch style.Shape {
	case Steps:
		var corners []Point
		for i, p := range points {
			if i > 0 {
				corners = append(corners, Point{p.X, points[i-1].Y})
			}
			corners = append(corners, p)
		}
		s.line(fmt.Sprintf(`stroke="%s" stroke-width="1.6" stroke-dasharray="%s"`, style.Colour, cmp.Or(style.Dashes, "none")), corners...)
	case Bar:
		s.line(fmt.Sprintf(`stroke="%s" stroke-width="10"`, style.Colour), points...)
	default:
		for _, p := range points {
			s.mark(style, p)
		}
	}
}

func (s *canvas) mark(style Style, at Point) {
	outline := "m0,-4 l4,7 h-8 z"
	fill := style.Colour
	switch style.Shape {
	case Circle:
		outline = "m-3.5,0 a3.5,3.5 0 1 0 7,0 a3.5,3.5 0 1 0 -7,0"
	case Square:
		outline = "m-3,-3 h6 v6 h-6 z"
	case HollowTriangle:
		fill = "none"
	}
	fmt.Fprintf(s, `<path d="M%.1f,%.1f %s" fill="%s" stroke="%s" stroke-width="1.2"/>`+"\n", at.X, at.Y, outline, fill, style.Colour)
}

func (s *canvas) legend(at Point, entries []Entry) {
	const sample = 20 // the length of a line's
	for _, entry := range entries {
		if entry.Shape == Steps {
			s.draw(entry.Style, at, Point{at.X + sample, at.Y})
		} else {
			s.draw(entry.Style, Point{at.X + sample/2, at.Y})
		}
		s.text(Point{at.X + sample + margin/2, at.Y}, "", shorten(entry.Name, labelRoom))
		at.Y += lineHeight
	}
}
