package dev.tidemark.internal.task;

import dev.tidemark.internal.plan.KeyedStep;
import java.util.HashSet;
import java.util.Set;

/** Tells which kinds of entry a frame holds. */
public final class FrameKinds {
    public static final Set<Integer> ALL =
            Set.of(Frames.RECORD, Frames.TRACED, Frames.PARTIAL, Frames.WATERMARK, Frames.IDLE, Frames.ACTIVE);

    private FrameKinds() {}

    public static Set<Integer> in(byte[] frame, KeyedStep step) {
        Set<Integer> kinds = new HashSet<>();
        FrameReader reader = new FrameReader(frame, step);
        while (reader.hasNext()) {
            reader.next();
            kinds.add(reader.tag);
        }
        return kinds;
    }
}
