package org.formbind.internal.page;

import java.util.Collections;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.formbind.internal.tree.Budget;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;

/** How many fields the servlet container takes in one post. */
public final class ContainerLimits {
    static final String FIELDS_SETTING = "server.tomcat.max-parameter-count";
    static final String PARTS_SETTING = "server.tomcat.max-part-count";

    private static final Log LOG = LogFactory.getLog("org.formbind.dialect.FormbindDialect");
    private static final int FEWEST_FIELDS = 1_000;
    private static final int FEWEST_PARTS = 50;

    private final Set<String> warned = Collections.newSetFromMap(new ConcurrentReferenceHashMap<>());
    private volatile int fields = isOldTomcat() ? 10_000 : FEWEST_FIELDS;
    private volatile int parts = FEWEST_PARTS;

    public void readFrom(Environment environment) {
        fields = unlimitedIfNegative(environment.getProperty(FIELDS_SETTING, Integer.class, fields));
        parts = unlimitedIfNegative(environment.getProperty(PARTS_SETTING, Integer.class, parts));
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
            LOG.warn("A form in template " + Budget.quote(template) + " has more than " + most(multipart)
                    + " fields, so it cannot be posted without Formbind's script. To do without the script, raise "
                    + (multipart && parts < fields ? PARTS_SETTING : FIELDS_SETTING) + ".");
        }
    }

    private static int unlimitedIfNegative(int limit) {
        return limit < 0 ? Integer.MAX_VALUE : limit;
    }

    /** Tomcat 11 lowered its default, and dropped this class with the failures it stood for. */
    private static boolean isOldTomcat() {
        return ClassUtils.isPresent(
                "org.apache.catalina.filters.FailedRequestFilter", ContainerLimits.class.getClassLoader());
    }
}
