package dev.tidemark.internal.spring;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The {@code tidemark.*} names in the IDE metadata on the class path, so each module vouches for its own. */
final class KnownProperties {

    private static final ConfigurationPropertyName SOURCES = ConfigurationPropertyName.of("tidemark.sources");
    private static final int TOPIC_ELEMENT = 2;

    /** What it costs to have the right last word in the wrong place, in typing mistakes. */
    private static final int MISPLACED = 2;

    /** A known name and how many typing mistakes away it is. */
    record Suggestion(String name, int distance) {}

    private record Property(ConfigurationPropertyName name, boolean map, boolean list) {}

    private final List<Property> properties;

    private KnownProperties(List<Property> properties) {
        this.properties = properties;
    }

    static KnownProperties load(@Nullable ClassLoader loader) {
        List<Property> properties = new ArrayList<>();
        try {
            for (Resource file : new PathMatchingResourcePatternResolver(loader)
                    .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
                String json = file.getContentAsString(StandardCharsets.UTF_8);
                if (json.contains("\"tidemark.")) {
                    JsonMapper.shared().readTree(json).path("properties").forEach(node -> add(node, properties));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the configuration metadata", e);
        }
        return new KnownProperties(properties);
    }

    private static void add(JsonNode node, List<Property> properties) {
        String name = node.path("name").asString();
        String type = node.path("type").asString("");
        if (name.startsWith("tidemark.")) {
            properties.add(new Property(
                    ConfigurationPropertyName.of(name),
                    type.startsWith("java.util.Map"),
                    type.startsWith("java.util.List") || type.startsWith("java.util.Set")));
        }
    }

    boolean hasAnyUnder(ConfigurationPropertyName prefix) {
        return properties.stream().anyMatch(property -> prefix.isAncestorOf(property.name()));
    }

    /** An environment variable may also have an underscore for each dash, which makes it a name with more dots. */
    boolean accepts(ConfigurationPropertyName name, boolean fromEnvironment) {
        return candidatesFor(name).stream()
                .anyMatch(known -> binds(known.name(), known, name)
                        || (fromEnvironment && binds(dashesAsDots(known.name()), known, name)));
    }

    private static boolean binds(ConfigurationPropertyName spelling, Property known, ConfigurationPropertyName name) {
        if (known.map()) {
            return spelling.isAncestorOf(name);
        }
        return spelling.equals(name) || (known.list() && spelling.isParentOf(name) && name.isLastElementIndexed());
    }

    private static ConfigurationPropertyName dashesAsDots(ConfigurationPropertyName name) {
        return ConfigurationPropertyName.adapt(name.toString().replace('-', '.'), '.');
    }

    /** Whether the name only groups others. YAML gives such a name an empty value when nothing is under it. */
    boolean isGroup(ConfigurationPropertyName name) {
        return candidatesFor(name).stream()
                        .anyMatch(known -> name.isAncestorOf(known.name()) || name.equals(known.name()))
                || name.equals(SOURCES);
    }

    Suggestion nearest(ConfigurationPropertyName name) {
        return candidatesFor(name).stream()
                .map(known -> new Suggestion(describe(known), distance(name, known)))
                .min(Comparator.comparingInt(Suggestion::distance))
                .orElseThrow();
    }

    private static String describe(Property known) {
        return known.name() + (known.map() ? ".<name>" : "");
    }

    /** The properties, with the map of sources spelt out for the topic that {@code name} seems to be about. */
    private List<Property> candidatesFor(ConfigurationPropertyName name) {
        List<Property> candidates = new ArrayList<>(properties);
        candidates.removeIf(property -> property.name().equals(SOURCES));
        ConfigurationPropertyName source = SOURCES.append("[<topic>]");
        if (name.getNumberOfElements() > TOPIC_ELEMENT && looksLikeSources(name)) {
            String topic = name.getElement(TOPIC_ELEMENT, Form.ORIGINAL);
            source = SOURCES.isAncestorOf(name)
                    ? name.chop(TOPIC_ELEMENT + 1)
                    : SOURCES.append(ConfigurationPropertyName.isValid(topic) ? topic : "[" + topic + "]");
        }
        for (var component : TidemarkProperties.SourceTime.class.getRecordComponents()) {
            candidates.add(new Property(
                    source.append(DataObjectPropertyName.toDashedForm(component.getName())), false, false));
        }
        return candidates;
    }

    private static boolean looksLikeSources(ConfigurationPropertyName name) {
        return editDistance(name.getElement(1, Form.UNIFORM), "sources") <= 2;
    }

    private static int distance(ConfigurationPropertyName name, Property known) {
        int elements = known.name().getNumberOfElements();
        ConfigurationPropertyName given = known.map() ? name.chop(elements) : name;
        String word = known.name().getLastElement(Form.UNIFORM);
        // An environment variable spreads a word with dashes over several elements.
        int asMisplaced = IntStream.range(1, given.getNumberOfElements())
                .map(from -> MISPLACED + editDistance(letters(given.subName(from)), word))
                .min()
                .orElseThrow();
        return Math.min(editDistance(letters(given), letters(known.name())), asMisplaced);
    }

    private static String letters(ConfigurationPropertyName name) {
        return name.toString().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static int editDistance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int[] above = Arrays.copyOf(row, row.length);
            row[0] = i + 1;
            for (int j = 0; j < to.length(); j++) {
                int replace = above[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                row[j + 1] = Math.min(replace, Math.min(above[j + 1], row[j]) + 1);
            }
        }
        return row[to.length()];
    }
}
