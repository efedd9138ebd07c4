/** Health, the endpoint and its page. Only loaded where Actuator is present. */
@NullMarked
package dev.tidemark.internal.actuator;

import org.jspecify.annotations.NullMarked;
