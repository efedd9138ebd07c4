package dev.tidemark.internal.spring;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.spring.KnownProperties.Suggestion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Refuses a misspelt {@code tidemark.*} property before any bean is made; Boot would silently use the default. */
public final class PropertyNameCheck implements BeanFactoryPostProcessor {

    private static final Logger log = LoggerFactory.getLogger(PropertyNameCheck.class);

    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("tidemark");
    private static final ConfigurationPropertyName STATE = ROOT.append("state");
    private static final ConfigurationPropertyName SOURCES = ROOT.append("sources");
    private static final ConfigurationPropertyName DEV = ROOT.append("dev");

    /** What Kubernetes sets in every pod for a service whose name starts with "tidemark". */
    private static final Pattern SERVICE_LINK =
            Pattern.compile(".*_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT(_\\d+_(TCP|UDP|SCTP)(_.+)?)?)");

    /** The environment is shared with other programs, so a variable further than this from any property may stay. */
    private static final int MAX_TYPING_MISTAKES = 3;

    private final Environment environment;

    public PropertyNameCheck(Environment environment) {
        this.environment = environment;
    }

    private record Mistake(String given, String meant) {}

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        KnownProperties known = KnownProperties.load(beans.getBeanClassLoader());
        if (!known.hasAnyUnder(STATE)) {
            // Shading can drop the starter's metadata, and then every name would look wrong.
            return;
        }
        List<Mistake> mistakes = new ArrayList<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream().filter(ROOT::isAncestorOf).forEach(name -> check(name, source, known, mistakes));
            }
        }
        if (!mistakes.isEmpty()) {
            throw new TidemarkException(
                    String.join(
                            "\n",
                            mistakes.stream()
                                    .map(mistake -> "Tidemark has no setting " + mistake.given() + ".")
                                    .toList()),
                    String.join(
                            "\n",
                            mistakes.stream()
                                    .map(mistake ->
                                            "Correct or remove it. The nearest name is " + mistake.meant() + ".")
                                    .toList()));
        }
    }

    private static void check(
            ConfigurationPropertyName name,
            ConfigurationPropertySource source,
            KnownProperties known,
            List<Mistake> mistakes) {
        boolean fromEnvironment = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
        if (known.accepts(name, fromEnvironment)
                || (known.isGroup(name) && isEmpty(source.getConfigurationProperty(name)))
                || (fromEnvironment
                        && SERVICE_LINK.matcher(asVariable(name.toString())).matches())) {
            return;
        }
        if (DEV.isAncestorOf(name) && !known.hasAnyUnder(DEV)) {
            // One application.yml may serve both a laptop and a build that leaves the broker out.
            log.warn("Ignoring {}, because tidemark-dev is not on the class path", name);
            return;
        }
        Suggestion nearest = known.nearest(name);
        if (!fromEnvironment) {
            boolean dottedTopic = SOURCES.isAncestorOf(name) && name.getNumberOfElements() > 4;
            String hint = dottedTopic ? "; a topic with dots goes in brackets, as in tidemark.sources[a.b]" : "";
            mistakes.add(new Mistake(name.toString(), nearest.name() + hint));
        } else if (nearest.distance() <= MAX_TYPING_MISTAKES) {
            mistakes.add(new Mistake(
                    asVariable(name.toString()) + " (an environment variable)", asVariable(nearest.name())));
        } else {
            log.warn("Ignoring the environment variable {}, which is no Tidemark setting", asVariable(name.toString()));
        }
    }

    private static boolean isEmpty(@Nullable ConfigurationProperty property) {
        return property == null || property.getValue().toString().isEmpty();
    }

    private static String asVariable(String name) {
        return name.toUpperCase(Locale.ROOT).replace("]", "").replaceAll("[-.\\[]", "_");
    }
}
