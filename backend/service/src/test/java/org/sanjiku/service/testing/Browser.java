package org.sanjiku.service.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.Select;

/** A person at the system's Chromium. */
public final class Browser implements AutoCloseable {
    private final ChromeDriver driver;
    private final Path downloads;

    public Browser(Path folder) throws IOException {
        downloads = Files.createDirectories(folder.resolve("downloads"));
        ChromeOptions options = new ChromeOptions()
                .setBinary(Outside.program("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--window-size=1280,1000",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium will not start as root without it.
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING", LogType.PERFORMANCE, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Outside.program("chromedriver").toFile())
                        .build(),
                options);
        driver.executeCdpCommand(
                "Page.addScriptToEvaluateOnNewDocument", Map.of("source", "window.confirm = () => true"));
    }

    public void signIn(URI address, String user, String password) {
        driver.get("about:blank"); // A live page would go on asking, signed out.
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        open(address.resolve("/?language=en"));
        type("username", user);
        type("password", password);
        press("Sign in");
    }

    public void open(URI address) {
        driver.get(address.toString());
    }

    public URI address() {
        return URI.create(driver.getCurrentUrl());
    }

    public void type(String id, String text) {
        WebElement field = driver.findElement(By.id(id));
        field.clear();
        field.sendKeys(text);
    }

    /** For a field of a date or a time, whose keys depend on the browser's locale. */
    public void set(String id, String value) {
        driver.executeScript("document.getElementById(arguments[0]).value = arguments[1]", id, value);
    }

    public void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    public void drag(String selector, int fromX, int toX) {
        WebElement element = driver.findElement(By.cssSelector(selector));
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
        new Actions(driver)
                .moveToElement(element, fromX, 0)
                .clickAndHold()
                .moveToElement(element, toX, 0)
                .release()
                .perform();
    }

    /** A page wider than its window, and a message that is missing. */
    public List<String> slips() {
        return ((List<?>)
                        script(
                                "return [...(document.documentElement.scrollWidth > innerWidth ? ['too wide'] : []), ...(document.body.innerHTML.match(/\\?\\?[\\w.]+/g) ?? [])]"))
                .stream().map(String::valueOf).toList();
    }

    /** Those, and what axe-core calls serious or critical. */
    public List<String> flaws() throws IOException {
        try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
            driver.executeCdpCommand("Runtime.evaluate", Map.of("expression", new String(axe.readAllBytes(), UTF_8)));
        }
        List<?> found = (List<?>) script("""
return axe.run({resultTypes: ['violations']}).then(found =>
    found.violations.filter(v => ['serious', 'critical'].includes(v.impact)).map(v => `${v.id} at ${v.nodes[0].target}`))
""");
        return Stream.concat(found.stream().map(String::valueOf), slips().stream())
                .toList();
    }

    /** Every host and port that a page has asked for since the last call. */
    public Set<String> hostsAsked() {
        return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(entry -> Sheets.JSON.readTree(entry.getMessage()).get("message"))
                .filter(message ->
                        message.get("method").asString().matches("Network.(requestWillBeSent|webSocketCreated)"))
                .map(message -> message.at("/params/request/url")
                        .asString(message.at("/params/url").asString("")))
                .filter(url -> url.matches("(http|ws).*"))
                .map(url -> url.split("/", -1)[2])
                .collect(Collectors.toSet());
    }

    public String typed(String id) {
        return driver.findElement(By.id(id)).getDomProperty("value");
    }

    public void choose(String id, String text) {
        new Select(driver.findElement(By.id(id))).selectByContainsVisibleText(text);
    }

    /** Clicks the link or button with this text, and waits for the page that it leads to. */
    public void press(String text) {
        script("window.left = false");
        click(By.xpath("(//a | //button)[normalize-space() = '" + text + "']"));
        await().atMost(Jar.PATIENCE).ignoreExceptions().until(() ->
                (Boolean) script("return window.left === undefined && document.readyState === 'complete'"));
    }

    public void click(String selector) {
        click(By.cssSelector(selector));
    }

    /** A live page may replace the element between finding and clicking it. */
    private void click(By what) {
        await().atMost(Jar.PATIENCE)
                .pollInSameThread()
                .ignoreException(StaleElementReferenceException.class)
                .until(() -> {
                    WebElement element = driver.findElement(what);
                    driver.executeScript(
                            "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})", element);
                    element.click();
                    return true;
                });
    }

    public List<String> texts(String selector) {
        return ((List<?>) driver.executeScript(
                        "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText.trim())", selector))
                .stream().map(String::valueOf).toList();
    }

    public String text(String selector) {
        return String.join("\n", texts(selector));
    }

    public void awaitText(String selector, String text) {
        await().atMost(Jar.PATIENCE)
                .untilAsserted(() -> assertThat(text(selector)).contains(text));
    }

    public Object script(String code) {
        return driver.executeScript(code);
    }

    public byte[] download(String linkText) throws IOException {
        click(By.linkText(linkText));
        Path file = await().atMost(Jar.PATIENCE)
                .until(this::downloaded, Optional::isPresent)
                .orElseThrow();
        byte[] content = Files.readAllBytes(file);
        Files.delete(file);
        return content;
    }

    private Optional<Path> downloaded() throws IOException {
        try (Stream<Path> files = Files.list(downloads)) {
            List<Path> all = files.toList();
            return all.size() == 1 && all.get(0).toString().matches(".*\\.(pdf|zip|ics)") && Files.size(all.get(0)) > 0
                    ? Optional.of(all.get(0))
                    : Optional.empty();
        }
    }

    /** Leaves a picture in target/screenshots, for a person to look at. */
    public void screenshot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
    }

    public List<String> consoleComplaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
