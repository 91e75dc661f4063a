package org.formbind.internal.rendercontext;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.formtree.FormNode;

/** Tracks what has been written into one {@code form} element, so that no hidden field is written twice or left out. */
public final class HtmlForm {

    private static final int HUGE = 5_000;

    private final String template;
    private final boolean multipart;
    private final DialectSettings settings;
    private final int mostFields;
    private final PageStateBuilder pageState;
    private final Map<Once, Set<Object>> done = new EnumMap<>(Once.class);
    private final Map<FormNode, List<String>> disabledOptions = new HashMap<>(0);
    private final Map<FormNode, Templates> templates = new HashMap<>(0);
    private int fields;

    /** What a form has only once for each subject, such as a collection or a row. */
    public enum Once {
        /** A collection's rows are listed in {@code Index}. */
        LISTED,
        /** The field that says that boxes or options are on the form, so that none chosen means none. */
        MARKED,
        /** The hidden fields of a row or entry that a path picked. */
        PICKED,
        /** The field that names a value's kind. */
        KIND,
        /** The field that says that a bean is optional. */
        OPTIONAL,
        ROW_TEMPLATE,
        STYLESHEET,
        DEFAULT_BUTTON
    }

    /** The row templates of one collection: one for each of its repeated elements and each kind that can be added. */
    public static final class Templates {
        private final List<CapturedRow> capturedRows = new ArrayList<>(1);
        private final Set<String> kinds = new LinkedHashSet<>(0);
        private final Deque<Due> due = new ArrayDeque<>(0);

        /** A template that is still to be rendered. */
        public record Due(CapturedRow captured, String kind) {}

        public void add(CapturedRow captured) {
            capturedRows.add(captured);
            kinds.forEach(kind -> due.add(new Due(captured, kind)));
        }

        public void want(String kind) {
            if (kinds.add(kind)) {
                capturedRows.forEach(captured -> due.add(new Due(captured, kind)));
            }
        }

        public Deque<Due> due() {
            return due;
        }
    }

    public HtmlForm(String template, boolean multipart, DialectSettings settings, PageStateBuilder pageState) {
        this.template = template;
        this.multipart = multipart;
        this.settings = settings;
        this.mostFields = settings.limits().most(multipart);
        this.pageState = pageState;
    }

    /** The page state of what it shows. */
    public PageStateBuilder pageState() {
        return pageState;
    }

    /** Returns true the first time that it is asked for this subject, and the caller then writes it. */
    public boolean claim(Once what, Object subject) {
        return done.computeIfAbsent(what, unused -> new HashSet<>()).add(subject);
    }

    /** The same for what is written beside a node. A row template may never be copied, so what it holds claims nothing. */
    public boolean claimUnlessInTemplate(Once what, Object subject, FormNode node) {
        return node.isInTemplate() ? !isClaimed(what, subject) : claim(what, subject);
    }

    public boolean isClaimed(Once what, Object subject) {
        return done.getOrDefault(what, Set.of()).contains(subject);
    }

    /** The chosen options of disabled boxes, which are posted only once another box of the collection is. */
    public List<String> disabledOptions(FormNode collection) {
        return disabledOptions.computeIfAbsent(collection, unused -> new ArrayList<>());
    }

    public Templates templates(FormNode collection) {
        return templates.computeIfAbsent(collection, unused -> new Templates());
    }

    /** Whether it has so many fields that its finished rows should not stay in memory. */
    public boolean isHuge() {
        return fields > HUGE;
    }

    /** Counts a field that a submit will post. */
    public void count(FormNode node) {
        if (!node.isInTemplate() && fields++ == mostFields) {
            settings.warnOnce(template, settings.limits().warningFor(template, multipart));
        }
    }
}
