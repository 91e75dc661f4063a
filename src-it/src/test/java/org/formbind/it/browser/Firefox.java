package org.formbind.it.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.json.Json;
import org.springframework.util.FileSystemUtils;

/** Headless Firefox, which restores forms in its own way. It speaks WebDriver BiDi and so needs no driver. Without it tests are skipped, unless {@code -Dfirefox.required} is given. */
public final class Firefox implements AutoCloseable, WebSocket.Listener {
    private final Path profile;
    private final Process process;
    private final WebSocket socket;
    private final String tab;
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
    private final StringBuilder answer = new StringBuilder();
    private int commands;

    public Firefox() throws Exception {
        File binary = Chromium.find("firefox-esr", "firefox");
        require(binary != null, "Firefox is not on the PATH");
        profile = Files.createTempDirectory("firefox");
        Files.writeString(profile.resolve("user.js"), """
                user_pref("browser.sessionhistory.max_total_viewers", 0);
                user_pref("network.proxy.type", 1);
                user_pref("network.proxy.http", "127.0.0.1");
                user_pref("network.proxy.http_port", 1);
                user_pref("network.proxy.ssl", "127.0.0.1");
                user_pref("network.proxy.ssl_port", 1);
                """);
        Path log = profile.resolve("log");
        process = new ProcessBuilder(
                        binary.getPath(), "--headless", "--profile", profile.toString(), "--remote-debugging-port", "0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Matcher address = Pattern.compile("(ws://\\S+)\\R").matcher("");
        while (!address.reset(Files.readString(log)).find()) {
            require(!process.waitFor(100, TimeUnit.MILLISECONDS), "Firefox does not start");
        }
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create(address.group(1) + "/session"), this)
                .join();
        send("session.new", Map.of("capabilities", Map.of()));
        tab = (String) send("browsingContext.create", Map.of("type", "tab")).get("context");
    }

    public void open(String url) throws InterruptedException {
        send("browsingContext.navigate", Map.of("context", tab, "url", url, "wait", "complete"));
    }

    /** Runs a script that leads to another page, and waits for that. */
    public void leaveBy(String script) throws InterruptedException {
        run("window.left = true; setTimeout(() => {" + script + "})");
        for (int tries = 0; !Objects.equals(run("!window.left && document.readyState === 'complete'"), true); tries++) {
            assertThat(tries).as("tries until the next page").isLessThan(600);
            Thread.sleep(100);
        }
    }

    public Object run(String script) throws InterruptedException {
        Map<?, ?> answered = send(
                "script.evaluate",
                Map.of(
                        "expression",
                        script,
                        "target",
                        Map.of("context", tab),
                        "awaitPromise",
                        false,
                        "userActivation",
                        true));
        return answered != null && answered.get("result") instanceof Map<?, ?> result ? result.get("value") : null;
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        answer.append(text);
        if (last) {
            answers.add(answer.toString());
            answer.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        FileSystemUtils.deleteRecursively(profile);
    }

    private Map<?, ?> send(String method, Map<String, Object> parameters) throws InterruptedException {
        socket.sendText(new Json().toJson(Map.of("id", ++commands, "method", method, "params", parameters)), true)
                .join();
        Map<?, ?> message = new Json().toType(answers.poll(1, TimeUnit.MINUTES), Map.class);
        return (Map<?, ?>) message.get("result");
    }

    private static void require(boolean condition, String otherwise) {
        assertThat(condition || System.getProperty("firefox.required") == null)
                .as(otherwise)
                .isTrue();
        Assumptions.assumeTrue(condition, otherwise);
    }
}
