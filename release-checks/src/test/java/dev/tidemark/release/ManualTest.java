package dev.tidemark.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every Java block of the manual is an excerpt of a compiled source or compiles by itself, and every link resolves. */
class ManualTest {
    /** Text blocks, literals and comments: what stands in them is not compiled as code. */
    private static final Pattern NOT_CODE = Pattern.compile(
            "(?s)\"\"\".*?\"\"\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.)'|/\\*.*?\\*/|//[^\\n]*");

    private static final List<String> SOURCES = Project.modules().stream()
            .flatMap(module -> Stream.of(module.resolve("src/main/java"), module.resolve("src/test/java")))
            .flatMap(directory -> Project.files(directory, ".java").stream())
            .map(Project::read)
            .toList();
    private static final List<String> SQUEEZED =
            SOURCES.stream().map(ManualTest::squeeze).toList();

    static Stream<Page> pages() {
        return Stream.concat(
                        Stream.of(Project.ROOT.resolve("README.md")),
                        Project.files(Project.ROOT.resolve("docs"), ".md").stream())
                .map(Page::new);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void javaIsCompiled(Page page) {
        assertThat(page.javaBlocks()).as("Java in %s", page).allSatisfy(block -> assertThat(problemsOf(block))
                .as("No compiled source holds this block, and by itself it does not compile")
                .isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksResolve(Page page) {
        assertThat(page.brokenLinks()).as("broken links in %s", page).isEmpty();
    }

    @Test
    void findsWhatIsWrongWithAPage(@TempDir Path directory) throws IOException {
        Page page = new Page(Files.writeString(directory.resolve("page.md"), """
                # A `good` heading
                [here](#a-good-heading) [file](page.md) [gone](gone.md) [renamed](page.md#old) `[code](x)`
                ```java
                job.onlyInThisTextBlock();
                ```
                ```java
                class Whole { Pipeline pipeline = job -> job.source("in", String.class).to("out"); }
                ```
                """));
        assertThat(page.brokenLinks()).containsExactly("gone.md", "page.md#old");
        assertThat(problemsOf(page.javaBlocks().get(0))).isNotEmpty();
        assertThat(problemsOf(page.javaBlocks().get(1))).isEmpty();
    }

    private static List<String> problemsOf(String block) throws IOException {
        String squeezed = squeeze(block);
        for (int i = 0; i < SOURCES.size(); i++) {
            if (SQUEEZED.get(i).contains(squeezed) && code(SOURCES.get(i)).contains(code(block))) {
                return List.of();
            }
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        String source = Project.read(Path.of("imports.txt")) + block.replaceFirst("(?m)^package .*;", "");
        Javac.task(List.of(source), diagnostics).analyze();
        return diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .map(diagnostic -> diagnostic.getMessage(Locale.ROOT))
                .limit(3)
                .toList();
    }

    private static String code(String java) {
        return squeeze(NOT_CODE.matcher(java).replaceAll(""));
    }

    private static String squeeze(String text) {
        return text.replaceAll("\\s+", "");
    }
}
