package dev.tidemark.internal.task;

import dev.tidemark.internal.codec.ByteReader;
import dev.tidemark.internal.codec.ByteWriter;
import dev.tidemark.internal.codec.CorruptDataException;
import dev.tidemark.internal.operator.Watermarks;
import java.util.Arrays;
import java.util.LongSummaryStatistics;

/**
 * Makes one watermark of many, by Flink's rule: the minimum over inputs that are active and not behind it, and the
 * maximum over all once the last of them goes idle. It never goes back.
 *
 * <p>Two states go beyond Flink's. An idle input whose proof has lapsed is <em>in doubt</em>, and freezes the result
 * until it is idle again or active. If it then returns behind the result it is <em>holding</em>: time waits for it to
 * catch up, because it may have a backlog that the others have already raced through.
 */
@SuppressWarnings("EnumOrdinal") // The states are private to this package, and their order is a stored format.
final class WatermarkValve {
    /** Stored by position: only append. */
    enum State {
        COUNTING,
        BEHIND,
        HOLDING,
        IDLE,
        IN_DOUBT
    }

    private static final State[] STATES = State.values();

    private long[] watermarks = new long[0];
    private State[] states = new State[0];
    private MinTree counted = new MinTree(0);
    private int[] inState = new int[STATES.length];
    private long watermark = Watermarks.START;

    /** What has happened while the result was frozen. */
    private boolean offerWaits;

    private boolean idleWaits;

    /** Sets the inputs, keeping the result. An active one that is behind it and was not known to be so holds it. */
    void reset(long[] inputWatermarks, State[] inputStates) {
        watermarks = inputWatermarks;
        states = inputStates;
        counted = new MinTree(states.length);
        inState = new int[STATES.length];
        for (int input = 0; input < states.length; input++) {
            inState[states[input].ordinal()]++;
            boolean lagging = states[input] == State.COUNTING && watermarks[input] < watermark;
            move(input, lagging ? State.HOLDING : states[input]);
        }
    }

    long watermark() {
        return watermark;
    }

    State state(int input) {
        return states[input];
    }

    private boolean allIdle() {
        return count(State.IDLE) == states.length;
    }

    boolean anyActive() {
        return count(State.IDLE) + count(State.IN_DOUBT) < states.length;
    }

    boolean anyBehind() {
        return count(State.BEHIND) + count(State.HOLDING) > 0;
    }

    /** A value that is not above the input's last one is ignored. */
    void offer(int input, long offered) {
        if (offered <= watermarks[input]) {
            return;
        }
        watermarks[input] = offered;
        State state = states[input];
        boolean caughtUp = (state == State.BEHIND || state == State.HOLDING) && offered >= watermark;
        move(input, caughtUp ? State.COUNTING : state);
        offerWaits = true;
        settle();
    }

    void idle(int input) {
        State state = states[input];
        // While frozen, any counting input might have been the one that the result had reached.
        idleWaits |= state == State.HOLDING
                || (state == State.COUNTING && (offerWaits || idleWaits || watermarks[input] == watermark));
        move(input, State.IDLE);
        settle();
    }

    void doubt(int input) {
        if (states[input] == State.IDLE) {
            move(input, State.IN_DOUBT);
        }
    }

    /** The input has records again. With {@code hold}, time waits for it even if it was not in doubt. */
    void activate(int input, boolean hold) {
        State state = states[input];
        if (state == State.IDLE || state == State.IN_DOUBT) {
            State ifBehind = hold || state == State.IN_DOUBT ? State.HOLDING : State.BEHIND;
            move(input, watermarks[input] >= watermark ? State.COUNTING : ifBehind);
            settle();
        }
    }

    /** Makes time wait for the inputs that are behind it. */
    void holdForThoseBehind() {
        for (int input = 0; input < states.length; input++) {
            if (states[input] == State.BEHIND) {
                move(input, State.HOLDING);
            }
        }
    }

    /** Goes to the end of time in one jump. */
    void end() {
        watermark = Watermarks.END;
    }

    private void settle() {
        if (count(State.IN_DOUBT) > 0 || !(offerWaits || idleWaits)) {
            return;
        }
        if (allIdle()) {
            // Idle inputs only offer when quiet time advances. All of them then do, each after its own results.
            LongSummaryStatistics all = Arrays.stream(watermarks).summaryStatistics();
            watermark = Math.max(watermark, idleWaits ? all.getMax() : all.getMin());
        } else if (count(State.COUNTING) > 0) {
            watermark = Math.max(watermark, counted.min());
        }
        offerWaits = false;
        idleWaits = false;
    }

    private void move(int input, State state) {
        inState[states[input].ordinal()]--;
        inState[state.ordinal()]++;
        states[input] = state;
        counted.set(input, state == State.COUNTING || state == State.HOLDING ? watermarks[input] : Long.MAX_VALUE);
    }

    private int count(State state) {
        return inState[state.ordinal()];
    }

    /** Saves the result; the inputs are saved by their owner, who knows their names. */
    void save(ByteWriter out) {
        out.writeLong(watermark);
        out.writeBoolean(offerWaits);
        out.writeBoolean(idleWaits);
    }

    void restore(ByteReader in) {
        watermark = in.readLong();
        offerWaits = in.readBoolean();
        idleWaits = in.readBoolean();
    }

    int codeOf(int input) {
        return states[input].ordinal();
    }

    static State stateAt(int ordinal) {
        if (ordinal >= STATES.length) {
            throw new CorruptDataException("a checkpoint has a channel in unknown state " + ordinal);
        }
        return STATES[ordinal];
    }
}
