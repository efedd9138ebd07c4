package dev.tidemark.release;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

/** What users may write for one entry of the property metadata, which leaves out enum values and the fields in maps. */
final class PropertyNames {
    private PropertyNames() {}

    static List<String> of(JsonNode property) {
        String name = property.get("name").asString();
        String type = property.path("type").asString("");
        List<String> names = new ArrayList<>(List.of(name));
        if (type.startsWith("dev.tidemark.")) {
            addParts(name, load(type), names);
        } else if (type.matches("java\\.util\\.Map<.*,dev\\.tidemark\\..*>")) {
            addParts(name + ".*", load(type.substring(type.indexOf(',') + 1, type.length() - 1)), names);
        }
        return names;
    }

    private static void addParts(String name, Class<?> type, List<String> names) {
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                names.add(name + "="
                        + ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'));
            }
        } else if (type.isRecord()) {
            for (RecordComponent field : type.getRecordComponents()) {
                String nested = name + "." + DataObjectPropertyName.toDashedForm(field.getName());
                names.add(nested);
                addParts(nested, field.getType(), names);
            }
        }
    }

    private static Class<?> load(String name) {
        return ClassUtils.resolveClassName(name, PropertyNames.class.getClassLoader());
    }
}
