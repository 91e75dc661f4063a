package org.formbind.it.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;

/** The running application, with the page that the current test has put up. */
public final class Stage {
    private static final Map<List<String>, ConfigurableApplicationContext> OTHERS = new HashMap<>();
    private static ConfigurableApplicationContext context;

    public volatile String template = "";
    public volatile Supplier<Sample> initial = Sample::new;
    public volatile Map<String, Object> model = Map.of();
    public volatile BiConsumer<Sample, BindingResult> controller = (sample, result) -> {};
    public volatile Consumer<WebDataBinder> rules = binder -> {};
    public volatile String view = "stage";
    public volatile UnaryOperator<String> fieldValues = UnaryOperator.identity();
    public volatile Object saved;
    public volatile boolean script = true;
    public final AtomicInteger posts = new AtomicInteger();
    public final AtomicInteger lookUps = new AtomicInteger();

    private static volatile Stage current = new Stage();

    private Stage() {}

    /** Puts up a form around this markup. */
    public static Stage form(String markup, Consumer<Sample> setup) {
        return page(
                "<form th:object=\"${sample}\" method=\"post\">" + markup + "<button id=\"save\">Save</button></form>",
                setup);
    }

    public static Stage page(String markup, Consumer<Sample> setup) {
        Stage stage = new Stage();
        stage.template = markup;
        stage.initial = () -> Sample.with(setup);
        current = stage;
        return stage;
    }

    public static Stage current() {
        return current;
    }

    public static synchronized ConfigurableApplicationContext application() {
        if (context == null) {
            context = SpringApplication.run(StageApplication.class);
        }
        return context;
    }

    /** Another instance of the application with these settings. Each is started once. */
    public static synchronized ConfigurableApplicationContext application(String... settings) {
        return settings.length == 0
                ? application()
                : OTHERS.computeIfAbsent(
                        List.of(settings),
                        given -> SpringApplication.run(
                                StageApplication.class,
                                given.stream().map(setting -> "--" + setting).toArray(String[]::new)));
    }

    public static String url(String path) {
        return "http://localhost:" + application().getEnvironment().getProperty("local.server.port") + "/app/" + path;
    }

    public Sample sample() {
        assertThat(saved).as("the saved object").isNotNull();
        return (Sample) saved;
    }

    /** What a handler does with its result. */
    String finish(Object value, BindingResult result) {
        posts.incrementAndGet();
        if (value instanceof Sample sample) {
            controller.accept(sample, result);
        }
        if (result.hasErrors()) {
            return "stage";
        }
        saved = value;
        return "saved";
    }
}
