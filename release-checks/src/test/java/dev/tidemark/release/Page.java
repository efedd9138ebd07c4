package dev.tidemark.release;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A Markdown file. */
record Page(Path file) {
    private static final Pattern FENCED = Pattern.compile("(?ms)^[ \\t]*```(\\w*)[^\\n]*\\n(.*?)^[ \\t]*```");
    /** Inline links and images, reference definitions, and HTML attributes. */
    private static final Pattern LINK = Pattern.compile("(?m)(?:]\\(|^\\[[^]]+]: +|\\b(?:src|href)=\")([^\\s)\"]+)");

    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.+)$");

    List<String> javaBlocks() {
        return FENCED.matcher(Project.read(file))
                .results()
                .filter(block -> block.group(1).equals("java"))
                .map(block -> block.group(2))
                .toList();
    }

    /** The relative links that lead to no file, or to no heading in it. */
    List<String> brokenLinks() {
        return LINK.matcher(prose().replaceAll("`[^`\\n]*`", ""))
                .results()
                .map(link -> link.group(1))
                .filter(link -> !link.matches("[a-z]+:.*") && !resolves(link))
                .toList();
    }

    private boolean resolves(String link) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);
        boolean toHeading = parts.length == 2 && target.toString().endsWith(".md");
        return Files.exists(target) && (!toHeading || new Page(target).anchors().contains(parts[1]));
    }

    private List<String> anchors() {
        return HEADING.matcher(prose())
                .results()
                .map(heading -> heading.group(1)
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private String prose() {
        return FENCED.matcher(Project.read(file)).replaceAll("");
    }

    @Override
    public String toString() {
        return Project.ROOT.relativize(file).toString();
    }
}
