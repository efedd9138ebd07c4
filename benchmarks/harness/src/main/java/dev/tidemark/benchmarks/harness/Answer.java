package dev.tidemark.benchmarks.harness;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The results that a run must give, in any order, each exactly as often as here. */
final class Answer {
    private static final int EXAMPLES = 3;

    private final Rows expected;
    private final Digest digest;

    Answer(Rows expected) {
        this.expected = expected;
        this.digest = new Digest(expected);
    }

    long count() {
        return digest.count;
    }

    /** Throws a {@link RunFailure} with examples of the difference unless {@code actual} is this answer. */
    void check(Rows actual) {
        Digest seen = new Digest(actual);
        if (seen.count == digest.count && seen.sum == digest.sum) {
            return;
        }
        Map<Object, Integer> surplus = new HashMap<>();
        expected.forEach(row -> surplus.merge(row, -1, Integer::sum));
        actual.forEach(row -> surplus.merge(row, 1, Integer::sum));
        throw new RunFailure(
                "wrong answer",
                "%,d results where %,d are right.%n%s%n%s"
                        .formatted(
                                seen.count,
                                digest.count,
                                examples("missing", surplus, -1),
                                examples("wrong or repeated", surplus, 1)));
    }

    private static String examples(String kind, Map<Object, Integer> surplus, int sign) {
        List<String> rows = surplus.entrySet().stream()
                .filter(row -> row.getValue() * sign > 0)
                .map(row -> row.getKey().toString())
                .sorted()
                .toList();
        return "  %,d %s".formatted(rows.size(), kind)
                + rows.stream().limit(EXAMPLES).map(row -> "\n    " + row).collect(Collectors.joining());
    }

    /** A sum of 64-bit hashes: blind to order, but not to repeats. */
    private static final class Digest {
        private long count;
        private long sum;

        Digest(Rows rows) {
            rows.forEach(row -> {
                count++;
                sum += hash(row.toString());
            });
        }

        private static long hash(String row) {
            long hash = 1;
            for (int i = 0; i < row.length(); i++) {
                hash = (hash ^ row.charAt(i)) * 0x9E3779B97F4A7C15L;
                // Without this the hash is nearly linear, and values swapped between two rows could cancel out.
                hash ^= hash >>> 32;
            }
            return hash;
        }
    }
}
