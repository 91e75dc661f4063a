package org.formbind.internal.rendercontext;

import java.util.Collections;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.formbind.internal.web.Settings;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.context.SpringContextUtils;

/** The settings of one dialect. They are the defaults until Spring hands it its {@code Environment}. */
public final class DialectSettings {
    private static final Log LOG = LogFactory.getLog("org.formbind.dialect.FormbindDialect");

    private final Set<Object> warnedOf = Collections.newSetFromMap(new ConcurrentReferenceHashMap<>());
    private volatile ContainerLimits limits = ContainerLimits.of(setting -> null);
    private volatile String prefix;
    private volatile Settings shared = Settings.DEFAULTS;
    private volatile String theme = "";
    private volatile boolean thymeleafMarkup;
    private volatile boolean read;

    public DialectSettings(String prefix) {
        this.prefix = prefix;
    }

    public void readFrom(Environment environment) {
        limits = ContainerLimits.of(environment::getProperty);
        shared = Settings.from(environment);
        theme = environment.getProperty("formbind.theme", "");
        thymeleafMarkup = Settings.oneOf(environment, "formbind.markup", "formbind", "thymeleaf")
                .equals("thymeleaf");
        read = true;
    }

    /** Reads the settings when the first page is rendered, for a dialect that is no Spring bean. */
    void readOnFirstUse(ITemplateContext page) {
        ApplicationContext application = read ? null : SpringContextUtils.getApplicationContext(page);
        if (application != null) {
            readFrom(application.getEnvironment());
        }
    }

    /** An engine may know the dialect by another prefix than its own. */
    public void setPrefix(String prefix) {
        this.prefix = prefix;
    }

    public String prefix() {
        return prefix;
    }

    public ContainerLimits limits() {
        return limits;
    }

    public Settings shared() {
        return shared;
    }

    public String theme() {
        return theme;
    }

    /** Whether forms are signed. With a secret every form is, since any one handler may ask for a seal. */
    public boolean isSealing(ITemplateContext page) {
        readOnFirstUse(page);
        return !shared.secrets().isEmpty();
    }

    /** False where the settings have been read and hold no secret, so that no page will ever be signed. */
    public boolean maySeal() {
        return !read || !shared.secrets().isEmpty();
    }

    /** Whether {@code bind:field} writes the ids that {@code th:field} would, and no constraints for the browser. */
    public boolean writesThymeleafMarkup() {
        return thymeleafMarkup;
    }

    /** Tells the developer of a mistake, once for each subject. */
    public void warnOnce(Object subject, String message) {
        if (warnedOf.add(subject)) {
            LOG.warn(message);
        }
    }
}
