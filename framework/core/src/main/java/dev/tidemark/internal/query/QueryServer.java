package dev.tidemark.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tidemark.TidemarkException;
import dev.tidemark.internal.codec.Text;
import dev.tidemark.queries.QueryRoute;
import dev.tidemark.queries.StateUnavailableException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The HTTP route on which an instance answers for its own tasks. It uses the JDK's server, so it adds no dependency. */
final class QueryServer implements AutoCloseable {
    static final String PATH = "/tidemark/query";
    private static final String NO_DELAY = "sun.net.httpserver.nodelay";
    private static final int THREADS = 16;
    private static final int MAX_WAITING = 1024;

    /** A caller that sends or reads slowly is cut off after this. */
    private static final long EXCHANGE_SECONDS = 15;

    private final byte[] expectedDigest;
    private final Function<Question, Excerpt> answers;
    private final HttpServer server;
    private final ThreadPoolExecutor handlers = new ThreadPoolExecutor(
            THREADS, THREADS, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(MAX_WAITING), QueryServer::daemon);
    private final ScheduledThreadPoolExecutor deadlines = new ScheduledThreadPoolExecutor(1, QueryServer::daemon);

    QueryServer(QueryRoute route, Function<Question, Excerpt> answers) {
        this.expectedDigest = digest(authorization(route));
        this.answers = answers;
        // The server writes headers and body apart, so Nagle's algorithm would hold each answer for some 40 ms.
        System.getProperties().putIfAbsent(NO_DELAY, "true");
        try {
            this.server = HttpServer.create(route.address(), 0);
        } catch (IOException e) {
            throw new TidemarkException(
                    "The route for state queries cannot listen on %s: %s.".formatted(route.address(), e.getMessage()),
                    "Choose another tidemark.queries.http.port or address.",
                    e);
        }
        handlers.allowCoreThreadTimeOut(true);
        deadlines.setRemoveOnCancelPolicy(true);
        server.setExecutor(exchange -> handlers.execute(() -> runWithDeadline(exchange)));
        server.createContext(PATH, this::handle);
        server.start();
    }

    static String authorization(QueryRoute route) {
        return "Bearer " + route.secret();
    }

    private static Thread daemon(Runnable body) {
        Thread thread = new Thread(body, "tidemark-queries");
        thread.setDaemon(true);
        return thread;
    }

    /** Interrupting a thread that waits for its connection closes that connection. */
    private void runWithDeadline(Runnable exchange) {
        FutureTask<Boolean> work = new FutureTask<>(exchange, true);
        Future<?> deadline = deadlines.schedule(() -> work.cancel(true), EXCHANGE_SECONDS, TimeUnit.SECONDS);
        work.run();
        deadline.cancel(false);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String presented = exchange.getRequestHeaders().getFirst("Authorization");
            // Digests have one length, so the time taken tells neither the secret's length nor its beginning.
            if (presented == null || !MessageDigest.isEqual(digest(presented), expectedDigest)) {
                exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
                refuse(exchange, HttpURLConnection.HTTP_UNAUTHORIZED, "The secret is missing or wrong.");
            } else if (!exchange.getRequestMethod().equals("POST")) {
                exchange.getResponseHeaders().set("Allow", "POST");
                refuse(exchange, HttpURLConnection.HTTP_BAD_METHOD, "Use POST.");
            } else {
                answer(exchange, exchange.getRequestBody().readNBytes(Question.MAX_BYTES + 1));
            }
        }
    }

    private void answer(HttpExchange exchange, byte[] request) throws IOException {
        if (request.length > Question.MAX_BYTES) {
            refuse(exchange, HttpURLConnection.HTTP_ENTITY_TOO_LARGE, "The request is too large.");
            return;
        }
        try {
            byte[] answer = answers.apply(Question.decode(request)).encode();
            send(exchange, HttpURLConnection.HTTP_OK, "application/octet-stream", answer);
        } catch (StateUnavailableException e) {
            refuse(exchange, HttpURLConnection.HTTP_UNAVAILABLE, e.problem());
        } catch (RuntimeException e) {
            refuse(exchange, HttpURLConnection.HTTP_BAD_REQUEST, Text.printable(e.getMessage(), 500));
        }
    }

    private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
        send(exchange, status, "text/plain; charset=utf-8", reason.getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
        } else {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        handlers.shutdownNow();
        deadlines.shutdownNow();
    }
}
