package dev.tidemark.internal.operator.window;

import dev.tidemark.internal.codec.BinaryCodec;
import dev.tidemark.internal.codec.BinaryCodecs;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.store.KeyedTable;
import dev.tidemark.internal.store.StepState;
import dev.tidemark.internal.store.StoredMap;
import dev.tidemark.internal.store.TimeCell;
import dev.tidemark.internal.store.TimeTable;
import dev.tidemark.windows.Firing;
import dev.tidemark.windows.MergingWindowAssigner;
import dev.tidemark.windows.TimeWindow;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sessions that fire at their end. A session's timer is not moved when it grows: the timer then comes too soon, finds
 * the session that it lies in, and is set again for that session's end.
 */
final class SessionWindows<K, C> extends EndFiringWindows<K, Boolean> {
    private static final class Session<C> {
        long start;
        long end;
        C contents;

        /** The time of its entry in {@code fired} if it has fired, else in {@code due}. */
        long timer;

        boolean hasFired;

        Session(long start, long end, C contents) {
            this.start = start;
            this.end = end;
            this.contents = contents;
        }

        long last() {
            return end == Watermarks.END ? end : end - 1;
        }
    }

    private final MergingWindowAssigner<Object> assigner;
    private final Contents<K, C> contents;

    /** Each key's sessions by their start. No two of them touch. */
    private final KeyedTable<K, StoredMap<Long, Session<C>, NavigableMap<Long, Session<C>>>> sessions;

    /** Sessions that the watermark has passed, kept for the allowed lateness. */
    private final TimeTable<K, Boolean> fired;

    SessionWindows(
            WindowTime time, BinaryCodec<K> keys, MergingWindowAssigner<Object> assigner, Contents<K, C> contents) {
        super(time, keys, BinaryCodecs.MARKER);
        this.assigner = assigner;
        this.contents = contents;
        StepState state = time.context.state();
        this.sessions = state.sortedMaps("sessions", keys, BinaryCodecs.LONG, codec(contents.codec()), Long::compare);
        this.fired = state.byTime("fired", keys, BinaryCodecs.MARKER);
    }

    @Override
    public void onRecord(int input, K key, Object value, long timestamp) {
        TimeWindow window = assigner.assignWindow(value, time.of(timestamp));
        var own = sessions.get(key);
        Session<C> session = startingBy(window.end(), own.members());
        if (session != null && session.end >= window.start()) {
            if (window.start() < session.start) {
                reachBack(key, own, session, window.start());
            }
            session.contents =
                    contents.add(session.contents, key, session.start, session.last(), input, value, timestamp);
            session.end = Math.max(session.end, window.end());
            if (session.hasFired) {
                disarm(key, session);
                arm(key, session);
            }
        } else if (time.isClosed(window.maxTimestamp())) {
            time.skipped(key, value, timestamp);
            return;
        } else {
            C first = contents.add(null, key, window.start(), window.maxTimestamp(), input, value, timestamp);
            session = new Session<>(window.start(), window.end(), first);
            open.add(1);
            arm(key, session);
        }
        own.put(session.start, session);
        if (session.hasFired) {
            emit(key, session, Firing.CORRECTION);
        }
    }

    /** Extends a session back to {@code start}, taking in the sessions that it then touches. */
    private void reachBack(
            K key, StoredMap<Long, Session<C>, NavigableMap<Long, Session<C>>> own, Session<C> session, long start) {
        Session<C> before = startingBy(start, own.members());
        long from = before != null && before.end >= start ? before.start : start;
        C merged = null;
        for (Session<C> part :
                List.copyOf(own.members().subMap(from, session.start).values())) {
            merged = merged == null ? part.contents : contents.merge(key, merged, part.contents);
            own.remove(part.start);
            disarm(key, part);
            open.add(-1);
        }
        if (merged != null) {
            session.contents = contents.merge(key, merged, session.contents);
        }
        own.remove(session.start);
        session.start = from;
        own.put(from, session);
    }

    @Override
    void fire(long timer, K key, Boolean marker) {
        var own = sessions.get(key);
        Session<C> session = Objects.requireNonNull(startingBy(timer, own.members()));
        long last = session.last();
        if (last == timer) {
            emit(key, session, Firing.ON_TIME);
            if (!time.outlives(last)) {
                discard(key, session);
                return;
            }
        }
        arm(key, session, last == timer);
        own.put(session.start, session);
    }

    @Override
    boolean expire() {
        TimeCell<K, Boolean> first = fired.first();
        if (first == null || time.outlives(first.time())) {
            return false;
        }
        K key = first.key();
        fired.remove(first.time(), key);
        discard(
                key,
                Objects.requireNonNull(
                        startingBy(first.time(), sessions.get(key).members())));
        return true;
    }

    @Override
    public void readWindows(K key, Visitor visitor) {
        for (Session<C> session : sessions.get(key).members().values()) {
            visitor.visit(session.start, session.last(), contents.peek(key, session.contents));
        }
    }

    private void emit(K key, Session<C> session, Firing firing) {
        contents.fire(key, session.contents, time.emission(key, session.start, session.last(), firing));
    }

    private void discard(K key, Session<C> session) {
        contents.discard(key, session.contents);
        sessions.get(key).remove(session.start);
        open.add(-1);
    }

    private void arm(K key, Session<C> session) {
        arm(key, session, time.isComplete(session.last()));
    }

    private void arm(K key, Session<C> session, boolean hasFired) {
        session.hasFired = hasFired;
        session.timer = session.last();
        (hasFired ? fired : due).put(session.timer, key, true);
    }

    private void disarm(K key, Session<C> session) {
        (session.hasFired ? fired : due).remove(session.timer, key);
    }

    /** The latest session that starts no later than {@code time}. */
    private static <C> @Nullable Session<C> startingBy(long time, NavigableMap<Long, Session<C>> sessions) {
        Map.Entry<Long, Session<C>> entry = sessions.floorEntry(time);
        return entry == null ? null : entry.getValue();
    }

    private static <C> BinaryCodec<Session<C>> codec(BinaryCodec<C> contents) {
        return BinaryCodecs.of(
                (session, out) -> {
                    out.writeSignedVarLong(session.start);
                    out.writeSignedVarLong(session.end - session.start);
                    contents.write(session.contents, out);
                    out.writeSignedVarLong(session.timer - session.start);
                    out.writeBoolean(session.hasFired);
                },
                in -> {
                    long start = in.readSignedVarLong();
                    Session<C> session = new Session<>(start, start + in.readSignedVarLong(), contents.read(in));
                    session.timer = start + in.readSignedVarLong();
                    session.hasFired = in.readBoolean();
                    return session;
                });
    }
}
