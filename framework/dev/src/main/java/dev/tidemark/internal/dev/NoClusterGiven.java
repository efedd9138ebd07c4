package dev.tidemark.internal.dev;

import java.util.List;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Matches unless a property names brokers. An empty value counts as named: it is a mistake, not a wish for a demo. */
final class NoClusterGiven extends SpringBootCondition {

    private static final List<String> PROPERTIES = List.of(
            "spring.kafka.bootstrap-servers",
            "spring.kafka.consumer.bootstrap-servers",
            "spring.kafka.producer.bootstrap-servers",
            "spring.kafka.properties.bootstrap.servers",
            "spring.kafka.properties[bootstrap.servers]");

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        Binder binder = Binder.get(context.getEnvironment());
        return PROPERTIES.stream()
                .filter(name -> binder.bind(name, Bindable.listOf(String.class)).isBound())
                .findFirst()
                .map(name -> ConditionOutcome.noMatch(name + " is set"))
                .orElseGet(() -> ConditionOutcome.match("no property names Kafka brokers"));
    }
}
