package org.formbind.internal.htmlwriter;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.formtree.Constraints;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FormResult;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;

/** The attributes by which the script finds collections, rows and row templates. */
public final class ScriptAttributes {
    public static final String ROW = "data-formbind-row";

    /** On the last element of a row that is a run of nodes. The run begins at a comment with {@link #RANGE_START}. */
    public static final String RANGE_END = "data-formbind-range";

    public static final String RANGE_START = "formbind:row";

    /** On the hidden fields of a row that the template filtered out. */
    public static final String SKIPPED = "data-formbind-skipped";

    /** On a file control after a failed post: the names of the files that it had. */
    static final String FILES = "data-formbind-files";

    /** On the notice that asks for them again: the name of the control. */
    static final String NOTICE = "data-formbind-notice";

    /** On the page state of a page that shows a post which was not saved. */
    static final String UNSAVED = "data-formbind-unsaved";

    /** On the page state of an answer to the script: the fields outside rows that the server has filled in. */
    static final String FIELDS = "data-formbind-fields";

    /** On an element in an answer to the script: the attributes that the template works out. */
    public static final String COMPUTED = "data-formbind-computed";

    static final String NUMBER = "data-formbind-number";
    static final String DEFAULT_BUTTON = "data-formbind-default";

    /** On a button that is disabled because its collection is at a bound of {@code @Size}. */
    public static final String AT_BOUND = "data-formbind-bound";

    private static final String TEMPLATE_ID = "data-formbind-site";

    private ScriptAttributes() {}

    /** The value of {@link #UNSAVED}. It is "failed" while the page shows the errors of a save. */
    static @Nullable String unsaved(List<FormResult> results) {
        for (FormResult result : results) {
            if (result.hasErrors()) {
                boolean failed = result.buttonEffect() == null
                        || (result.showsErrorsWithoutControl() && result.getErrorCount() > 1);
                return failed ? "failed" : "";
            }
        }
        return null;
    }

    /** The value of {@link #FIELDS}. */
    static @Nullable String fields(RenderContext page) {
        return page.answersScript() ? String.join(" ", page.shown().namesOutsideRows()) : null;
    }

    /** For the element before which new rows go. */
    static Map<String, String> ofEnd(FormNode collection, String templateId) {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("data-formbind-rows", collection.name());
        attributes.put("data-formbind-id", collection.id());
        attributes.put(TEMPLATE_ID, templateId);
        Constraints constraints = collection.constraints();
        if (constraints.minSize() > 0) {
            attributes.put("data-formbind-min", Integer.toString(constraints.minSize()));
        }
        if (constraints.maxSize() < Integer.MAX_VALUE) {
            attributes.put("data-formbind-max", Integer.toString(constraints.maxSize()));
        }
        return attributes;
    }

    /**
     * A new row for the script to copy. It travels as an attribute, since HtmlUnit lets table rows inside a {@code
     * template} escape into the form.
     */
    public static Markup template(FormNode collection, String templateId, String kind, String row) {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("data-formbind-template", collection.name());
        attributes.put(TEMPLATE_ID, templateId);
        if (!kind.isEmpty()) {
            attributes.put("data-formbind-kind", kind);
        }
        attributes.put("data-formbind-from", collection.name());
        attributes.put("data-formbind-from-id", collection.id());
        attributes.put("data-formbind-markup", row);
        return new Markup().open("template", attributes).close("template");
    }

    /** A short id for a row template, which is the same in every rendering. */
    public static String templateId(String description) {
        return DigestUtils.md5DigestAsHex(description.getBytes(StandardCharsets.UTF_8))
                .substring(0, 10);
    }
}
