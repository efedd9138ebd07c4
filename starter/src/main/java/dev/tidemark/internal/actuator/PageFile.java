package dev.tidemark.internal.actuator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.util.MimeType;

/** One file of the page. A request picks from a fixed list, and never names a path. */
record PageFile(String location) {
    static final String PAGE = "ui";

    private static final String OWN = "dev/tidemark/ui/";
    private static final Set<String> OWN_FILES =
            Set.of("page.css", "page.js", "format.js", "pipeline.js", "watermarks.js", "charts.js");
    private static final Set<String> UPLOT_FILES = Set.of("uPlot.iife.min.js", "uPlot.min.css");

    static @Nullable PageFile named(String name) {
        if (name.equals(PAGE)) {
            return new PageFile(OWN + "page.html");
        } else if (OWN_FILES.contains(name)) {
            return new PageFile(OWN + name);
        }
        return UPLOT_FILES.contains(name)
                ? new PageFile("META-INF/resources/webjars/uplot/" + uplotVersion() + "/dist/" + name)
                : null;
    }

    /** The application's dependency management may have chosen another than ours. */
    private static String uplotVersion() {
        try {
            return String.valueOf(PropertiesLoaderUtils.loadProperties(
                            resource("META-INF/maven/org.webjars.npm/uplot/pom.properties"))
                    .get("version"));
        } catch (IOException e) {
            throw new UncheckedIOException("The page's charts need org.webjars.npm:uplot on the class path", e);
        }
    }

    byte[] read() {
        try {
            return resource(location).getContentAsByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    MimeType type() {
        String extension = location.substring(location.lastIndexOf('.') + 1);
        return new MimeType("text", extension.equals("js") ? "javascript" : extension, StandardCharsets.UTF_8);
    }

    private static ClassPathResource resource(String path) {
        return new ClassPathResource(path, PageFile.class.getClassLoader());
    }
}
