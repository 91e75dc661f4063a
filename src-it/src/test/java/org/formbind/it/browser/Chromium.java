package org.formbind.it.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium, started once. Without it tests are skipped, unless {@code -Dchromium.required} is given. */
public final class Chromium implements Browser {
    private static final File BINARY = find("chromium", "chromium-browser", "google-chrome");
    private static final File DRIVER = find("chromedriver");
    private static ChromeDriver driver;
    private static boolean warned;

    private Chromium() {}

    public static Chromium open(String url) {
        if (driver == null) {
            driver = start();
        }
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        driver.get(url);
        return new Chromium();
    }

    public static ChromeDriver driver() {
        return driver;
    }

    @Override
    public Browser click(String selector) {
        one(selector).click();
        return this;
    }

    @Override
    public Browser submit(String selector) {
        return untilNextPage(() -> click(selector));
    }

    @Override
    public Browser type(String selector, String text) {
        driver.executeScript("arguments[0].value = arguments[1]", one(selector), text);
        return this;
    }

    @Override
    public Browser enter(String selector) {
        return untilNextPage(() -> one(selector).sendKeys(Keys.ENTER));
    }

    @Override
    public Browser upload(String selector, Path file) {
        one(selector).sendKeys(file.toString());
        return this;
    }

    @Override
    public List<String> values(String selector) {
        return each(selector, "e.value");
    }

    @Override
    public List<String> texts(String selector) {
        return each(selector, "e.textContent");
    }

    @Override
    public List<String> attributes(String selector, String name) {
        return each(selector, "e.getAttribute('" + name + "')");
    }

    @Override
    public String focused(String attribute) {
        until("document.activeElement !== document.body");
        return driver.switchTo().activeElement().getDomAttribute(attribute);
    }

    @Override
    public Object run(String script) {
        return driver.executeScript(script);
    }

    /** Types over a control's text with the keyboard, so that the browser takes it for the user's. */
    public Chromium keys(String selector, String text) {
        one(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
        return this;
    }

    public static void until(String condition) {
        new WebDriverWait(driver, Duration.ofMinutes(1), Duration.ofMillis(20))
                .ignoring(WebDriverException.class)
                .until(unused -> driver.executeScript("return !!(" + condition + ")"));
    }

    private Browser untilNextPage(Runnable action) {
        run("window.left = true");
        action.run();
        until("!window.left && document.readyState === 'complete'");
        return this;
    }

    private WebElement one(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    private List<String> each(String selector, String expression) {
        List<?> found = (List<?>) driver.executeScript(
                "return Array.from(document.querySelectorAll(arguments[0]), e => " + expression + ")", selector);
        return found.stream().map(String.class::cast).toList();
    }

    private static ChromeDriver start() {
        if (BINARY == null || DRIVER == null) {
            String missing = "Chromium and chromedriver are not both on the PATH";
            assertThat(System.getProperty("chromium.required")).as(missing).isNull();
            if (!warned) {
                System.err.println(missing + ", so the tests that need them are skipped.");
            }
            warned = true;
            Assumptions.abort(missing);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(BINARY)
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--force-prefers-reduced-motion",
                        "--disable-quic",
                        "--disable-features=BackForwardCache",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriver started = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
        Runtime.getRuntime().addShutdownHook(new Thread(started::quit));
        return started;
    }

    static File find(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElse(null);
    }
}
