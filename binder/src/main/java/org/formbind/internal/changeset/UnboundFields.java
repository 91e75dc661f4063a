package org.formbind.internal.changeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.formbind.internal.fieldlookup.PostedRow;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.Property;
import org.springframework.util.StringUtils;

/** Names in the log each posted field that bound nothing, and says why. It never logs a value. */
public final class UnboundFields {

    private static final Log LOG = LogFactory.getLog("org.formbind.FormBinder");
    private static final int MOST_NAMED = 20;
    private static final String UNKNOWN = "unknown";
    private static final String NOT_ALLOWED = "not allowed";
    private static final Set<String> METADATA =
            Arrays.stream(MetadataField.values()).map(MetadataField::word).collect(Collectors.toSet());

    /** By reason, so that hundreds of unedited fields do not hide the one that is unknown. */
    private final Map<String, List<String>> names = new LinkedHashMap<>();

    private UnboundFields() {}

    /** Writes one line at DEBUG, if there is anything to say. */
    public static void log(BindContext context, Changeset changeset) {
        if (!LOG.isDebugEnabled()) {
            return;
        }
        UnboundFields unbound = new UnboundFields();
        PostedField root = changeset.root().posted();
        boolean prefixed = !root.equals(context.post().root());
        if (prefixed) {
            context.post().root().children().stream()
                    .filter(child -> !child.isCalled(root.key()))
                    .forEach(child -> unbound.add(child.key(), "without the prefix"));
        }
        if (changeset.shape().unwrapped().row() == null) {
            context.post().unparsed().forEach(field -> unbound.add(field.key(), UNKNOWN));
        }
        unbound.visit(changeset.root(), prefixed ? root.key() : "");
        if (!unbound.names.isEmpty()) {
            LOG.debug("These fields of " + Quotes.of(context.target().name()) + " bound nothing. " + unbound);
        }
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ");
        names.forEach((reason, all) -> {
            String some = all.stream().limit(MOST_NAMED).map(Quotes::of).collect(Collectors.joining(", "));
            String more = all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "";
            text.add(StringUtils.capitalize(reason) + ": " + some + more + ".");
        });
        return text.toString();
    }

    private void visit(FieldChange field, String name) {
        PostedField posted = field.posted();
        Property property = field.property();
        Change change = field.change();
        if (field.state() == FieldOutcome.State.UNEDITED) {
            add(name, "unedited under merging");
        } else if (field.state() == FieldOutcome.State.UNREAD) {
            // An id or a version has done its work without being written.
            if (!posted.isEmpty()
                    && (property == null
                            || !(property.mapping().isPartOfId()
                                    || property.mapping().version()))) {
                add(name, NOT_ALLOWED);
            }
        } else if (change instanceof Change.Bean bean) {
            visitBean(bean, posted, name);
        } else if (change instanceof Change.Rows rows) {
            visitRows(rows.rows(), posted, name);
        } else if (field.state() != FieldOutcome.State.REJECTED
                && posted.child(MetadataField.OPTIONAL.word()) == null) {
            posted.children().stream()
                    .filter(UnboundFields::isData)
                    .forEach(child -> add(child.nameUnder(name), UNKNOWN));
        }
    }

    private void visitBean(Change.Bean bean, PostedField posted, String name) {
        Set<String> bound = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        bean.members().all().forEach(member -> {
            bound.add(member.posted().key());
            // A name with dots was posted under its first segment.
            bound.add(member.posted().key().split("\\.", 2)[0]);
            visit(member, member.posted().nameUnder(name));
        });
        for (PostedField child : posted.children()) {
            Property property = bean.shape().posted(child.key());
            if (!bound.contains(child.key())
                    && (property != null || isData(child))
                    && !child.key().equals(bean.shape().typeProperty())
                    && (property == null || !property.equals(bean.shape().id()))) {
                add(
                        child.nameUnder(name),
                        property == null ? UNKNOWN : property.isBindable() ? NOT_ALLOWED : "no setter");
            }
        }
    }

    private void visitRows(RowMatches rows, PostedField posted, String name) {
        for (RowMatch row : rows.posted().subList(0, rows.named())) {
            PostedRow fields = row.posted();
            boolean pair = fields.key() != null && !fields.token().isEmpty();
            String rowName = FieldNames.row(
                    name, fields.token().isEmpty() ? fields.requiredKey().text() : fields.token());
            FieldChange value = row.valueChange();
            if (row.decision().equals(RowDecision.BLANK) || row.decision().equals(RowDecision.DROP)) {
                add(rowName, row.isPageOnly() ? "a blank new row" : "removed by someone else");
            } else if (value == null) {
                add(rowName, NOT_ALLOWED);
            } else {
                visit(value, pair ? FieldNames.member(rowName, FieldNames.VALUE) : rowName);
            }
        }
        if (posted.index() != null) {
            posted.children().stream()
                    .filter(child -> isData(child) && !rows.isListed(child.key()))
                    .forEach(child -> add(child.nameUnder(name), "not listed in Index"));
        }
    }

    private void add(String name, String reason) {
        names.computeIfAbsent(reason, unused -> new ArrayList<>()).add(name);
    }

    private static boolean isData(PostedField field) {
        return field.syntax() != PostedField.Syntax.INDEX && !METADATA.contains(field.key()) && !field.isEmpty();
    }
}
