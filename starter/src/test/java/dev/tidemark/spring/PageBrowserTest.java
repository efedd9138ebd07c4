package dev.tidemark.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tidemark.internal.status.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/** The page in headless Chromium. Runs with -Pbrowser, and leaves its screenshots in target/screenshots. */
class PageBrowserTest {
    private static ConfigurableApplicationContext context;
    private static ChromeDriver browser;

    @BeforeAll
    static void start(@TempDir Path profile) {
        context = ObservedApp.start(
                "management.endpoints.web.exposure.include=tidemark",
                "management.endpoints.web.base-path=/manage",
                "management.endpoints.web.path-mapping.tidemark=time");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--hide-scrollbars",
                        "--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.WARNING.getName()));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The browser profile needs " + program + " on the PATH"));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
        context.close();
    }

    @BeforeEach
    void open() {
        screen(1280, "light");
        browser.get(ObservedApp.url(context, "server", "/manage/time/ui"));
    }

    @AfterEach
    void nothingWentWrongOrOverflowed() {
        assertThat(browser.manage().logs().get(LogType.BROWSER))
                .map(LogEntry::getMessage)
                .isEmpty();
        assertThat(texts("#offline")).containsExactly("");
        assertThat(browser.executeScript("return document.documentElement.scrollWidth - innerWidth"))
                .isEqualTo(0L);
    }

    @Test
    void followsTheStatusWithoutAReload() throws IOException {
        show(Statuses.healthy(4));
        assertThat(texts("#health .pill")).containsExactly("Alive", "Ready");
        assertThat(texts(".node strong")).containsExactly("purchases", "window-1", "hourly-spend");
        assertThat(texts(".graph path")).hasSize(2);
        assertThat(texts(".chart canvas")).hasSize(2);
        screenshot("healthy");

        show(Statuses.stalled(4));
        assertThat(texts("#sentence"))
                .containsExactly("hourly-spend waits for purchases-2: no record for 18 s, idle in 12 s");
        assertThat(texts(".row.culprit .label")).containsExactly("purchases-2");
        assertThat(centre(".row.culprit .dot"))
                .isEqualTo(centre(".row.culprit .minimum"))
                .isLessThan(centre(".row.culprit .due"));
        screenshot("stalled");

        show(Statuses.restoring());
        assertThat(texts("#health .pill")).containsExactly("Alive", "Not ready");
        assertThat(texts(".row.culprit .note").get(0)).startsWith("restoring, 37");
        screenshot("restoring");
    }

    @Test
    void showsTwoHundredPartitionsAsDotsAndTheSlowestAsRows() throws IOException {
        show(Statuses.stalled(200));
        assertThat(texts(".speck")).hasSize(232);
        assertThat(texts(".row .note")).hasSize(10);
        assertThat(texts(".row.culprit .label")).containsExactly("purchases-2");
        screenshot("many");
        browser.executeScript("document.querySelector('.stage button').click()");
        assertThat(texts(".row .note")).hasSize(205);
    }

    @Test
    void fitsAPhoneAndFollowsDarkMode() throws IOException {
        show(Statuses.stalled(6));
        Object light = browser.executeScript("return getComputedStyle(document.body).backgroundColor");
        screen(1280, "dark");
        assertThat(browser.executeScript("return getComputedStyle(document.body).backgroundColor"))
                .isNotEqualTo(light);
        screenshot("dark");
        screen(375, "dark");
        await().untilAsserted(() -> assertThat(centre(".chart canvas")).isLessThan(200));
        screenshot("phone");
    }

    @Test
    void namesStayText() {
        String markup = "<i id=named>a & b</i>";
        JsonMapper json = new JsonMapper();
        String renamed =
                json.writeValueAsString(Statuses.stalled(4)).replaceAll("purchases|hourly-spend|3f9c2a71b0de", markup);
        show(json.readValue(renamed, Status.class));
        assertThat(texts("#application")).containsExactly(markup);
        assertThat(texts(".row.culprit .label")).containsExactly(markup + "-2");
        assertThat(texts("#named")).isEmpty();
    }

    private static void show(Status status) {
        context.getBean(ObservedApp.Shown.class).status = status;
        int tasks = status.stages().get(0).tasks().size();
        await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            assertThat(texts("#sentence")).containsExactly(status.explanation().sentence());
            assertThat(texts(".node").get(0)).contains(tasks + " partitions");
        });
    }

    /** Read in one script, since the page replaces its elements every second. */
    private static List<String> texts(String selector) {
        Object found = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    private static long centre(String selector) {
        return (Long) browser.executeScript(
                "const box = document.querySelector(arguments[0]).getBoundingClientRect(); return Math.round(box.left + box.width / 2)",
                selector);
    }

    private static void screen(int width, String scheme) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    private static void screenshot(String name) throws IOException {
        Object page = browser.executeScript(
                "return {x: 0, y: 0, width: innerWidth, height: document.body.scrollHeight, scale: 1}");
        Object png = browser.executeCdpCommand(
                        "Page.captureScreenshot", Map.of("clip", page, "captureBeyondViewport", true))
                .get("data");
        Files.write(
                Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
                Base64.getDecoder().decode((String) png));
    }
}
