package dev.tidemark.internal.kafka;

import dev.tidemark.TidemarkException;
import dev.tidemark.TidemarkSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The {@link InstanceDirectory instance directories} that an application has on this machine. */
final class LocalState {
    private LocalState() {}

    static List<Path> directories(TidemarkSettings settings) {
        Path root = InstanceDirectory.rootOf(settings);
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        // The lock file tells them from whatever else a user keeps there.
        try (Stream<Path> children = Files.list(root)) {
            return children.filter(child -> child.getFileName().toString().matches("0|[1-9][0-9]{0,3}"))
                    .filter(child -> Files.exists(child.resolve("lock")))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    /** Whether an instance, of this process or another, holds one of them. Claims go by number, and skip those. */
    static boolean inUse(TidemarkSettings settings, List<Path> directories) {
        List<InstanceDirectory> claimed = new ArrayList<>();
        try {
            Set<Path> unclaimed = new HashSet<>();
            int slots = 0;
            for (Path directory : directories) {
                unclaimed.add(directory.toRealPath());
                slots = Math.max(slots, Integer.parseInt(directory.getFileName().toString()) + 1);
            }
            while (claimed.size() < slots) {
                claimed.add(InstanceDirectory.claim(settings));
            }
            claimed.forEach(directory -> unclaimed.remove(directory.path()));
            return !unclaimed.isEmpty();
        } catch (IOException e) {
            throw unusable(InstanceDirectory.rootOf(settings), e);
        } finally {
            claimed.forEach(InstanceDirectory::close);
        }
    }

    static void delete(Path directory) {
        try (Stream<Path> tree = Files.walk(directory)) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw unusable(directory, e);
        }
    }

    private static TidemarkException unusable(Path directory, IOException e) {
        return new TidemarkException(
                "The local state in %s cannot be reset: %s.".formatted(directory, e),
                "Repeat the reset as the user that runs the application.",
                e);
    }
}
