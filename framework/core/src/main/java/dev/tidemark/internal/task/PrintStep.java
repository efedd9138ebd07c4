package dev.tidemark.internal.task;

/** Keeps lines for standard output until they are committed. */
record PrintStep(Scope scope) implements Step {
    @Override
    public void record(Object value, long timestamp) {
        String line = value.toString();
        scope.printed.add(line);
        scope.bufferedBytes += line.length();
        scope.counts.recordsOut++;
        scope.commit(Urgency.ROUTINE);
    }

    @Override
    public void watermark(long watermark) {}
}
