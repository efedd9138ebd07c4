package dev.tidemark.internal.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.TidemarkException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The golden data: a directory for each release, which no later one may change. */
final class Golden {
    private static final Path ROOT = Path.of("golden");

    /** Where the version being built records its data. */
    static final Path CURRENT = ROOT.resolve(System.getProperty("tidemark.release", "unreleased"));

    private Golden() {}

    /** The file or directory of this name in each release that has it; at least one. */
    static List<Path> named(String name) throws IOException {
        try (Stream<Path> releases = Files.list(ROOT)) {
            List<Path> found = releases.map(release -> release.resolve(name))
                    .filter(Files::exists)
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new AssertionError("No release has '" + name + "'. Run: release-checks/record formats");
            }
            return found;
        }
    }

    /** Asserts a refusal that names the format, version 99 and the newest version known. */
    static void assertRefused(String format, ThrowingCallable reading) {
        assertThatThrownBy(reading)
                .isInstanceOf(TidemarkException.class)
                .hasMessageContainingAll(format, "99", "reads up to");
    }
}
