package dev.tidemark.internal.task;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The headers that follow a record through steps and shuffles: those of W3C Trace Context and B3. */
final class TraceHeaders {
    private static final Set<String> NAMES = Set.of("traceparent", "tracestate", "baggage", "b3");

    private TraceHeaders() {}

    static List<Header> of(@Nullable Headers headers) {
        Header[] all = headers == null ? null : headers.toArray();
        if (all == null || all.length == 0) {
            return List.of();
        }
        return Arrays.stream(all)
                .filter(header -> header.value() != null && isTrace(header.key()))
                .toList();
    }

    private static boolean isTrace(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return NAMES.contains(lower) || lower.startsWith("x-b3-");
    }
}
