package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.KeyedOperator;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.operator.WindowReader;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StoredMap;
import dev.tidemark.internal.store.TimeCell;
import dev.tidemark.windows.Firing;
import dev.tidemark.windows.MergingTrigger;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.TriggerContext;
import dev.tidemark.windows.TriggerResult;
import dev.tidemark.windows.WindowAssigner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Any windows with any trigger: each key's windows are stored with their trigger's state, and have timers. */
final class TriggeredWindows<K, C, S> implements KeyedOperator<K>, WindowReader<K> {
    private static final Comparator<TimeWindow> BY_START =
            Comparator.comparingLong(TimeWindow::start).thenComparingLong(TimeWindow::end);
    private static final BinaryCodec<TimeWindow> BOUNDS = BinaryCodecs.of(
            (window, out) -> {
                out.writeSignedVarLong(window.start());
                out.writeSignedVarLong(window.end());
            },
            in -> new TimeWindow(in.readSignedVarLong(), in.readSignedVarLong()));

    private final WindowTime time;
    private final WindowAssigner<Object> assigner;
    private final TriggerPlan<S> plan;
    private final Contents<K, C> contents;
    private final KeyedTable<K, StoredMap<TimeWindow, HeldWindow<C, S>, NavigableMap<TimeWindow, HeldWindow<C, S>>>>
            windows;
    private final WindowTimers<K> timers;
    private final StoredCounter open;

    TriggeredWindows(
            WindowTime time,
            BinaryCodec<K> keys,
            WindowAssigner<Object> assigner,
            TriggerPlan<S> plan,
            Contents<K, C> contents) {
        this.time = time;
        this.assigner = assigner;
        this.plan = plan;
        this.contents = contents;
        this.windows = time.context
                .state()
                .sortedMaps("windows", keys, BOUNDS, HeldWindow.codec(contents.codec(), plan.codec()), BY_START);
        this.timers = new WindowTimers<>(time, keys);
        this.open = new StoredCounter(time.context.state(), "open");
    }

    @Override
    public void onRecord(int input, K key, Object value, long timestamp) {
        boolean taken = false;
        for (TimeWindow assigned : assigner.assignWindows(value, time.of(timestamp))) {
            MergingTrigger<Object, S> merging = plan.merging();
            TimeWindow bounds = merging == null ? assigned : merge(key, assigned, merging);
            if (!time.isClosed(bounds.maxTimestamp())) {
                taken = true;
                Window window = new Window(key, bounds);
                window.held =
                        contents.add(window.held, key, bounds.start(), bounds.maxTimestamp(), input, value, timestamp);
                window.act(plan.trigger().onElement(value, timestamp, bounds, window), firingNow(bounds));
                window.store();
            }
        }
        if (!taken) {
            time.skipped(key, value, timestamp);
        }
    }

    /** Unites the sessions that {@code assigned} touches, and returns the bounds of the one that it belongs to. */
    private TimeWindow merge(K key, TimeWindow assigned, MergingTrigger<Object, S> trigger) {
        NavigableMap<TimeWindow, HeldWindow<C, S>> own = windows.get(key).members();
        List<TimeWindow> parts = new ArrayList<>();
        TimeWindow upTo = new TimeWindow(Math.min(assigned.end(), Watermarks.END - 1), Watermarks.END);
        for (TimeWindow part = own.floorKey(upTo);
                part != null && part.end() >= assigned.start();
                part = own.lowerKey(part)) {
            parts.add(part);
        }
        if (parts.isEmpty()) {
            return assigned;
        }
        Collections.reverse(parts);
        TimeWindow bounds = new TimeWindow(
                Math.min(assigned.start(), parts.get(0).start()),
                Math.max(assigned.end(), parts.get(parts.size() - 1).end()));
        if (!bounds.equals(parts.get(0))) {
            Window merged = new Window(key, bounds);
            for (TimeWindow part : parts) {
                merged.absorb(new Window(key, part), trigger);
            }
            trigger.onMerge(bounds, merged);
            merged.store();
        }
        return bounds;
    }

    @Override
    public boolean fireByWatermark(long watermark) {
        TimeCell<KeyedWindow<K>, Boolean> timer = timers.pollEvent(watermark);
        if (timer != null) {
            onTimer(WindowTime.Clock.EVENT, timer.time(), timer.key());
        }
        return timer != null;
    }

    @Override
    public boolean fireByClock(long now) {
        TimeCell<KeyedWindow<K>, Long> timer = timers.pollProcessing(now);
        if (timer != null) {
            onTimer(WindowTime.Clock.PROCESSING, timer.value(), timer.key());
        }
        return timer != null;
    }

    @Override
    public boolean fireAtEndOfRun() {
        TimeCell<KeyedWindow<K>, Long> timer =
                time.clock == WindowTime.Clock.PROCESSING ? timers.pollProcessing(Watermarks.END) : null;
        // Early firings that the clock never reached would only repeat the final result.
        if (timer != null && timer.value() == timer.key().last()) {
            onTimer(WindowTime.Clock.PROCESSING, timer.value(), timer.key());
        }
        return timer != null;
    }

    @Override
    public OptionalLong nextEventTime() {
        return timers.nextEventTime();
    }

    @Override
    public long openWindows() {
        return open.get();
    }

    @Override
    public void readWindows(K key, Visitor visitor) {
        windows.get(key).members().forEach((bounds, held) -> {
            C kept = held.contents();
            if (kept != null) {
                visitor.visit(bounds.start(), bounds.maxTimestamp(), contents.peek(key, kept));
            }
        });
    }

    private void onTimer(WindowTime.Clock clock, long at, KeyedWindow<K> id) {
        Window window = new Window(id.key(), new TimeWindow(id.start(), Watermarks.plus(id.last(), 1)));
        if (!window.exists && time.clock != WindowTime.Clock.NONE) {
            return;
        }
        TriggerResult result = clock == WindowTime.Clock.EVENT
                ? plan.trigger().onEventTime(at, window.bounds, window)
                : plan.trigger().onProcessingTime(at, window.bounds, window);
        window.act(result, clock == time.clock ? firingAt(at, id.last()) : firingNow(window.bounds));
        if (clock == time.clock && at >= time.discardAt(id.last())) {
            window.purge();
            window.remove();
        } else {
            window.store();
        }
    }

    private Firing firingNow(TimeWindow bounds) {
        if (time.clock == WindowTime.Clock.NONE) {
            return Firing.ON_TIME;
        }
        return time.isComplete(bounds.maxTimestamp()) ? Firing.CORRECTION : Firing.EARLY;
    }

    private static Firing firingAt(long at, long last) {
        if (at == last) {
            return Firing.ON_TIME;
        }
        return at < last ? Firing.EARLY : Firing.CORRECTION;
    }

    /** One key's window while a record or timer is handled. */
    private final class Window implements TriggerContext<S> {
        private final K key;
        private final TimeWindow bounds;
        private final KeyedWindow<K> id;
        private final StoredMap<TimeWindow, HeldWindow<C, S>, NavigableMap<TimeWindow, HeldWindow<C, S>>> own;
        private final boolean exists;
        private @Nullable C held;
        private @Nullable S state;

        Window(K key, TimeWindow bounds) {
            this.key = key;
            this.bounds = bounds;
            this.id = new KeyedWindow<>(key, bounds.start(), bounds.maxTimestamp());
            this.own = windows.get(key);
            HeldWindow<C, S> stored = own.get(bounds);
            this.exists = stored != null;
            if (stored != null) {
                held = stored.contents();
                state = stored.state();
            }
        }

        void absorb(Window part, MergingTrigger<Object, S> trigger) {
            if (part.held != null) {
                held = held == null ? part.held : contents.merge(key, held, part.held);
            }
            if (part.state != null) {
                state = state == null ? part.state : trigger.merge(state, part.state);
            }
            part.remove();
            timers.mergeAway(part.id);
        }

        void act(TriggerResult result, Firing firing) {
            if (result.isFire()
                    && held != null
                    && !contents.fire(key, held, time.emission(key, id.start(), id.last(), firing))) {
                held = null;
            }
            if (result.isPurge()) {
                purge();
            }
        }

        void purge() {
            if (held != null) {
                contents.discard(key, held);
                held = null;
            }
        }

        void store() {
            if (time.clock == WindowTime.Clock.NONE && held == null && state == null) {
                // No timer would ever discard a global window.
                remove();
                return;
            }
            own.put(bounds, new HeldWindow<>(held, state));
            if (!exists) {
                timers.open(id);
                open.add(1);
            }
        }

        void remove() {
            if (own.remove(bounds) != null) {
                open.add(-1);
            }
        }

        @Override
        public long currentWatermark() {
            return time.context.watermark();
        }

        @Override
        public long currentProcessingTime() {
            return time.context.now();
        }

        @Override
        public boolean isEventTime() {
            return time.clock == WindowTime.Clock.EVENT;
        }

        @Override
        public void registerEventTimeTimer(long at) {
            timers.set(WindowTime.Clock.EVENT, at, id);
        }

        @Override
        public void registerProcessingTimeTimer(long at) {
            timers.set(WindowTime.Clock.PROCESSING, at, id);
        }

        @Override
        public void deleteEventTimeTimer(long at) {
            timers.delete(WindowTime.Clock.EVENT, at, id);
        }

        @Override
        public void deleteProcessingTimeTimer(long at) {
            timers.delete(WindowTime.Clock.PROCESSING, at, id);
        }

        @Override
        public @Nullable S state() {
            return state;
        }

        @Override
        public void update(@Nullable S changed) {
            state = changed;
        }
    }
}
