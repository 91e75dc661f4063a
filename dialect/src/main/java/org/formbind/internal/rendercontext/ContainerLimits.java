package org.formbind.internal.rendercontext;

import java.util.Collections;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.formbind.internal.name.Quotes;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/** How many fields the servlet container takes in one post. */
public final class ContainerLimits {
    private static final boolean JETTY =
            isPresent("org.eclipse.jetty.server.Server") && !isPresent("org.apache.catalina.startup.Tomcat");

    static final String FIELDS_SETTING = JETTY ? "server.jetty.max-form-keys" : "server.tomcat.max-parameter-count";
    static final String PARTS_SETTING = JETTY ? FIELDS_SETTING : "server.tomcat.max-part-count";

    private static final Log LOG = LogFactory.getLog("org.formbind.dialect.FormbindDialect");
    private static final int FEWEST_FIELDS = 1_000;
    private static final int FEWEST_PARTS = 50;

    private final Set<String> warned = Collections.newSetFromMap(new ConcurrentReferenceHashMap<>());
    private volatile int fields = isOldTomcat() ? 10_000 : FEWEST_FIELDS;
    private volatile int parts = JETTY ? FEWEST_FIELDS : FEWEST_PARTS;
    private volatile long size = JETTY ? 200_000 : DataSize.ofMegabytes(2).toBytes();
    private volatile long partSize = DataSize.ofMegabytes(1).toBytes();

    public void readFrom(Environment environment) {
        fields = unlimitedIfNegative(environment.getProperty(FIELDS_SETTING, Integer.class, fields));
        parts = unlimitedIfNegative(environment.getProperty(PARTS_SETTING, Integer.class, parts));
        size = bytes(
                environment,
                JETTY ? "server.jetty.max-http-form-post-size" : "server.tomcat.max-http-form-post-size",
                size);
        partSize = bytes(environment, "spring.servlet.multipart.max-file-size", partSize);
    }

    /** A pack repeats less of each name, so it may fit where the plain fields do not. */
    public long sizeBeforePacking() {
        return size;
    }

    /** A container holds every part to the size of a file, so a larger pack goes in pieces. */
    public long largestPart() {
        return partSize;
    }

    /** The script packs from the lowest default on: a plain post that large also nears the limit on its size. */
    public int fieldsBeforePacking() {
        return Math.min(fields, FEWEST_FIELDS);
    }

    public int partsBeforePacking() {
        return Math.min(fields, Math.min(parts, FEWEST_PARTS));
    }

    int most(boolean multipart) {
        return multipart ? Math.min(fields, parts) : fields;
    }

    void warnOnce(String template, boolean multipart) {
        if (warned.add(template)) {
            LOG.warn("A form in template " + Quotes.of(template) + " has more than " + most(multipart)
                    + " fields, so it cannot be posted without Formbind's script. To do without the script, raise "
                    + (multipart && parts < fields ? PARTS_SETTING : FIELDS_SETTING) + ".");
        }
    }

    private static int unlimitedIfNegative(int limit) {
        return limit < 0 ? Integer.MAX_VALUE : limit;
    }

    /** Tomcat 11 lowered its default, and dropped this class with the failures it stood for. */
    private static boolean isOldTomcat() {
        return isPresent("org.apache.catalina.filters.FailedRequestFilter");
    }

    private static boolean isPresent(String type) {
        return ClassUtils.isPresent(type, ContainerLimits.class.getClassLoader());
    }

    private static long bytes(Environment environment, String setting, long usual) {
        String text = environment.getProperty(setting);
        long given = StringUtils.hasText(text) ? DataSize.parse(text).toBytes() : usual;
        return given <= 0 ? Long.MAX_VALUE : given;
    }
}
