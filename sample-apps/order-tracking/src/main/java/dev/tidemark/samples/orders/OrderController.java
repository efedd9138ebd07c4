package dev.tidemark.samples.orders;

import dev.tidemark.queries.StateQueries;
import dev.tidemark.queries.StateUnavailableException;
import org.springframework.context.annotation.Profile;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Serves orders straight from the pipeline's state. */
@RestController
@Profile("!rollup")
final class OrderController {
    private final StateQueries queries;

    OrderController(StateQueries queries) {
        this.queries = queries;
    }

    @GetMapping("/orders/{id}")
    ResponseEntity<TrackedOrder> order(@PathVariable("id") String id) {
        return ResponseEntity.of(queries.value("tracking", id, TrackPayment.ORDER));
    }

    @ExceptionHandler
    ResponseEntity<ProblemDetail> unavailable(StateUnavailableException cause) {
        return ResponseEntity.status(HttpStatus.SERVICE_UNAVAILABLE)
                .header("Retry-After", "1")
                .body(ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, cause.getMessage()));
    }
}
