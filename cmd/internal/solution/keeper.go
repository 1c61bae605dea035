package solution

import (
	"context"
	"errors"
	"os"
	"time"

	"example.com/mwvc/instance"
	"example.com/mwvc/solve"
)

// These trade what a kill loses against the time that saving takes.
const (
	earliestSave = 500 * time.Millisecond // so that a short run writes its files once
	latestSave   = 3 * time.Second        // for the first, however long it may take
	lossShare    = 12                     // a kill may lose a tenth of the run, and a save takes time too
	longestWait  = 50 * time.Second
	restPerSave  = 20 // which keeps saving under 5% of the time, and outranks the two above

	// leastReserve is too short to end a search for: the solver keeps some time back itself.
	leastReserve = 25 * time.Millisecond
)

// wait returns how long after the end of one save the next is due.
func wait(elapsed, took time.Duration) time.Duration {
	return max(min(elapsed/lossShare, longestWait)-2*took, restPerSave*took)
}

// A Keeper saves a search's checkpoints while it goes on. Until Close, the files are the Keeper's.
type Keeper struct {
	Files    *Files
	Instance *instance.Instance
	Began    time.Time
	Asked    <-chan os.Signal // for a save now
	// Stop ends the search: a save has failed, another run has finished the work,
	// or the time that is left is needed for the last save.
	Stop context.CancelCauseFunc

	due, gaugeDue time.Time // due is zero until the first save
	gauge         gauge
	reserve       time.Duration // that a save is expected to take
	alarm         *time.Timer

	saving  chan struct{} // closed when a save has ended; nil if it has been seen to
	abandon context.CancelFunc
	cheaper []int32 // a cover that it found in the files
	err     error
}

// Checkpoint is for [solve.Options].
func (k *Keeper) Checkpoint(c *solve.Checkpoint) {
	now := time.Now()
	if !k.Files.Deadline.IsZero() && k.Files.certificate.compressed() && !now.Before(k.gaugeDue) {
		k.keepTimeBack(c)
		// A proof may grow by a leap, so it is watched more closely as the end nears.
		took, left := time.Since(now), time.Until(k.Files.Deadline)-k.reserve
		k.gaugeDue = time.Now().Add(min(wait(now.Sub(k.Began), took), max(left/2, 2*took)))
	}
	if k.saving != nil {
		select {
		case <-k.saving:
			k.saving = nil
		default:
			return
		}
	}
	if k.cheaper != nil {
		c.Offer(k.cheaper)
		k.cheaper = nil
	}
	if k.err == nil && (k.Files.answer.stored() || k.Files.certificate.stored()) && k.isDue(now) {
		k.save(c)
	}
}

func (k *Keeper) isDue(now time.Time) bool {
	select {
	case <-k.Asked:
		return true
	default:
	}
	if k.due.IsZero() {
		return now.Sub(k.Began) >= min(max(restPerSave*k.reserve, earliestSave), latestSave)
	}
	return !now.Before(k.due)
}

// save takes a snapshot, and writes it on another goroutine.
func (k *Keeper) save(c *solve.Checkpoint) {
	began := time.Now()
	result, err := c.Result()
	ctx, abandon := context.WithCancel(context.Background())
	done := make(chan struct{})
	k.saving, k.abandon = done, abandon
	go func() {
		defer close(done)
		defer abandon()
		f := k.Files
		if err == nil {
			own := result.Cost
			if err = f.store(ctx, ctx, k.Instance, result, false); f.Part != 0 && result.Cost.Cmp(own) < 0 {
				k.cheaper = result.Cover
			}
		}
		if err != nil && !errors.Is(err, ctx.Err()) {
			k.err = err
		}
		if k.err != nil || f.Finished() {
			k.Stop(nil)
		}
		k.due = time.Now().Add(wait(time.Since(k.Began), time.Since(began)))
	}()
}

// keepTimeBack has the search end early enough for its certificate to be compressed.
func (k *Keeper) keepTimeBack(c *solve.Checkpoint) {
	result, err := c.Result()
	if err != nil {
		return // a save will meet it too
	}
	if k.alarm != nil {
		k.alarm.Stop()
	}
	if k.reserve = k.gauge.forecast(result, k.Files.certificate.name); k.reserve > leastReserve {
		k.alarm = time.AfterFunc(time.Until(k.Files.Deadline)-k.reserve, func() { k.Stop(context.DeadlineExceeded) })
	}
}

// Close abandons a save that is under way, since the last is to follow. It returns the error of one that failed.
func (k *Keeper) Close() error {
	if k.alarm != nil {
		k.alarm.Stop()
	}
	if k.saving != nil {
		k.abandon()
		<-k.saving
	}
	return k.err
}
