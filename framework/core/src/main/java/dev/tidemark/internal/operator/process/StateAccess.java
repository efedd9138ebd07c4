package dev.tidemark.internal.operator.process;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.state.TimeDomain;

/** The call of a process function, or the query, on whose behalf state is used. */
public abstract class StateAccess {
    private int call;

    /** The time from which a write's time to live counts. */
    protected abstract long writeTime(TimeDomain domain);

    /** The processing time at which entries are judged. */
    protected abstract long readTime();

    /** For reading from outside a task, at the given processing time. */
    public static StateAccess readingAt(long now) {
        return new StateAccess() {
            @Override
            protected long writeTime(TimeDomain domain) {
                return domain == TimeDomain.PROCESSING_TIME ? now : Watermarks.START;
            }

            @Override
            protected long readTime() {
                return now;
            }
        };
    }

    final void endCall() {
        call++;
    }

    /** State as handed to one call. Kept in a field, as is usual in Flink, it would reach the wrong key. */
    abstract static class Handle<E> {
        final StateSpec<?> spec;
        private final StateAccess access;
        private final int call;
        private final E entry;

        Handle(StateSpec<?> spec, StateAccess access, E entry) {
            this.spec = spec;
            this.access = access;
            this.call = access.call;
            this.entry = entry;
        }

        final E entry() {
            if (call != access.call) {
                throw new TidemarkException(
                        "State '%s' is used after the call that it was obtained in.".formatted(spec.name()),
                        "Keep only the descriptor in a field, and call context.state(descriptor) in each call.");
            }
            return entry;
        }
    }
}
