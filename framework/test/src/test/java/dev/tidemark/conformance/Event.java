package dev.tidemark.conformance;

import java.util.OptionalLong;

/**
 * A record of a case.
 *
 * @param input null unless the case has two inputs
 * @param mark the watermark that it carries, if any
 */
record Event(String input, String key, long ts, long value, Long mark) {
    OptionalLong watermark() {
        return mark == null ? OptionalLong.empty() : OptionalLong.of(mark);
    }
}
