package report

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	requests "github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A tab is a page in a headless browser. The test fails if the page writes to
// the console or asks for anything but itself.
type tab struct {
	*testing.T
	ctx context.Context
}

// startBrowser skips the test if there is no browser.
func startBrowser(t *testing.T) context.Context {
	t.Helper()
	names := []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"}
	i := slices.IndexFunc(names, func(name string) bool {
		_, err := exec.LookPath(name)
		return err == nil
	})
	if i < 0 {
		t.Skipf("no browser: none of %s is on PATH", strings.Join(names, ", "))
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(names[i]), chromedp.WindowSize(1440, 1000),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root otherwise
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

func open(t *testing.T, browser context.Context, page string) tab {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	address := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
	ctx, stopListening := context.WithCancel(browser) // one tab serves all pages, since a new one is slow
	t.Cleanup(stopListening)

	var mu sync.Mutex
	var faults []string
	loads := 0
	err := chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventConsoleAPICalled:
			faults = append(faults, fmt.Sprint("console.", e.Type))
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprintf("exception: %+v", e.ExceptionDetails.Exception))
		case *log.EventEntryAdded:
			faults = append(faults, "log: "+e.Entry.Text)
		case *requests.EventRequestWillBeSent:
			if e.Request.URL == address {
				loads++
			} else if e.Request.URL != "data:," {
				faults = append(faults, "request for "+e.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	p := tab{t, ctx}
	t.Cleanup(func() {
		p.settle()
		mu.Lock()
		defer mu.Unlock()
		if len(faults) > 0 || loads != 1 {
			t.Errorf("the page was loaded %d times, with the faults %q", loads, faults)
		}
	})
	run(p, chromedp.Navigate(address))
	p.settle()
	return p
}

func run[T any](p tab, action chromedp.Action[T]) T {
	p.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, time.Minute)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// settle waits until what was asked for is drawn.
func (p tab) settle() {
	p.Helper()
	run(p, chromedp.Evaluate[chromedp.Void](`new Promise(done => requestAnimationFrame(() => setTimeout(done)))`, chromedp.EvalAwaitPromise))
}

func (p tab) click(selector string) {
	p.Helper()
	run(p, chromedp.Click(chromedp.CSS(selector)))
	p.settle()
}

func (p tab) find(name string) {
	p.Helper()
	run(p, chromedp.Evaluate[chromedp.Void](`document.getElementById("find").select()`))
	run(p, chromedp.SendKeys(chromedp.CSS("#find"), name))
}

// texts returns the text of every element that the selector matches.
func (p tab) texts(selector string) []string {
	p.Helper()
	return run(p, chromedp.Evaluate[[]string](fmt.Sprintf(`[...document.querySelectorAll(%q)].map(e => e.textContent)`, selector)))
}

// says checks that the text of the matching elements holds want.
func (p tab) says(selector, want string) {
	p.Helper()
	if got := strings.Join(p.texts(selector), "|"); !strings.Contains(got, want) {
		p.Errorf("%s says %q, want %q", selector, got, want)
	}
}

// has checks how many elements match.
func (p tab) has(selector string, want int) {
	p.Helper()
	if got := len(p.texts(selector)); got != want {
		p.Errorf("%d elements match %s, want %d", got, selector, want)
	}
}
