/** Runs the {@link dev.tidemark.Pipeline} beans of a Spring Boot application. */
@NullMarked
package dev.tidemark.spring;

import org.jspecify.annotations.NullMarked;
