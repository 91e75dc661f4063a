package org.formbind.internal.rendercontext;

import java.util.function.Function;
import org.formbind.internal.name.Quotes;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * How much the servlet container takes in one post.
 *
 * @param size in bytes, of a post that is not multipart
 * @param partSize a container holds every part to the size of a file, so a larger pack goes in pieces
 */
public record ContainerLimits(int fields, int parts, long size, long partSize) {
    private static final boolean JETTY =
            isPresent("org.eclipse.jetty.server.Server") && !isPresent("org.apache.catalina.startup.Tomcat");
    private static final String FIELDS_SETTING =
            JETTY ? "server.jetty.max-form-keys" : "server.tomcat.max-parameter-count";
    private static final String PARTS_SETTING = JETTY ? FIELDS_SETTING : "server.tomcat.max-part-count";
    private static final String SIZE_SETTING =
            JETTY ? "server.jetty.max-http-form-post-size" : "server.tomcat.max-http-form-post-size";
    private static final int FEWEST_FIELDS = 1_000;
    private static final int FEWEST_PARTS = 50;

    /** {@code settings} gives the value of a setting, or null. */
    static ContainerLimits of(Function<String, @Nullable String> settings) {
        // Tomcat 11 lowered its default, and dropped this class with the failures it stood for.
        boolean oldTomcat = isPresent("org.apache.catalina.filters.FailedRequestFilter");
        return new ContainerLimits(
                count(settings.apply(FIELDS_SETTING), oldTomcat ? 10_000 : FEWEST_FIELDS),
                count(settings.apply(PARTS_SETTING), JETTY ? FEWEST_FIELDS : FEWEST_PARTS),
                bytes(settings.apply(SIZE_SETTING), JETTY ? "200000" : "2MB"),
                bytes(settings.apply("spring.servlet.multipart.max-file-size"), "1MB"));
    }

    /** The script packs from the lowest default on: a plain post that large also nears the limit on its size. */
    public int fieldsBeforePacking() {
        return Math.min(fields, FEWEST_FIELDS);
    }

    public int partsBeforePacking() {
        return Math.min(most(true), FEWEST_PARTS);
    }

    int most(boolean multipart) {
        return multipart ? Math.min(fields, parts) : fields;
    }

    String warningFor(String template, boolean multipart) {
        return "A form in template " + Quotes.of(template) + " has more than " + most(multipart)
                + " fields, so it cannot be posted without Formbind's script. To do without the script, raise "
                + (multipart && parts < fields ? PARTS_SETTING : FIELDS_SETTING) + ".";
    }

    private static boolean isPresent(String type) {
        return ClassUtils.isPresent(type, ContainerLimits.class.getClassLoader());
    }

    private static int count(@Nullable String setting, int usual) {
        int given = StringUtils.hasText(setting) ? Integer.parseInt(setting.strip()) : usual;
        return given < 0 ? Integer.MAX_VALUE : given;
    }

    private static long bytes(@Nullable String setting, String usual) {
        long given =
                DataSize.parse(StringUtils.hasText(setting) ? setting : usual).toBytes();
        return given <= 0 ? Long.MAX_VALUE : given;
    }
}
