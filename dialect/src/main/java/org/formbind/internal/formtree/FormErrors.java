package org.formbind.internal.formtree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.BeanShape;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** The errors of a form, found by node. The binder's own hang on the posted nodes; the rest have a path. */
public final class FormErrors {
    private final @Nullable BindingResult result;
    private final List<ObjectError> all;
    private final Map<String, List<FieldError>> byPath = new HashMap<>(0);

    private final Map<FormNode, List<ObjectError>> withRows = new HashMap<>(0);

    FormErrors(@Nullable BindingResult result) {
        this.result = result != null && result.hasErrors() ? result : null;
        // A check while typing is about the touched fields alone.
        boolean inBackground = result instanceof FormResult posted && posted.isInBackground();
        this.all = this.result == null
                ? List.of()
                : this.result.getAllErrors().stream()
                        .filter(error -> !inBackground
                                || error instanceof FieldError
                                || "conflict".equals(error.getCode())
                                || "formbind.expired".equals(error.getCode()))
                        .toList();
        for (ObjectError error : all) {
            if (error instanceof FieldError field
                    && !(result instanceof FormResult own && own.isHeldByOutcome(field))) {
                byPath.computeIfAbsent(keyOf(field.getField()), unused -> new ArrayList<>(1))
                        .add(field);
            }
        }
    }

    public boolean any() {
        return result != null;
    }

    public List<ObjectError> all() {
        return all;
    }

    /** The errors to show with a node: its own, and those of its parts that have no control to show them. */
    public List<ObjectError> shownAt(FormNode formNode) {
        if (result == null) {
            return List.of();
        }
        if (formNode.isMapRow()) {
            return concat(own(formNode.key()), own(formNode.content()));
        }
        List<ObjectError> errors = own(formNode);
        FormNode parent = formNode.parent();
        if (parent != null
                && parent.is(NodeType.ENTRY)
                && !formNode.isKey()
                && !parent.key().isRendered()) {
            errors = concat(own(parent.key()), errors);
        }
        BeanShape bean = formNode.shape().asBean();
        if (bean != null && bean.id() != null && !formNode.member(bean.id()).isRendered()) {
            errors = concat(errors, own(formNode.member(bean.id())));
        }
        if (bean != null) {
            errors = concat(errors, ofComputedProperties(formNode, bean));
        }
        FieldOutcome node = formNode.posted();
        if (formNode.is(NodeType.LIST) && node != null && node.input().given()) {
            // Each of a thousand boxes asks this.
            List<ObjectError> own = errors;
            return withRows.computeIfAbsent(
                    formNode,
                    list -> concat(
                            own,
                            list.rows().listed().stream()
                                    .flatMap(row -> own(row).stream())
                                    .toList()));
        }
        return errors;
    }

    /** The errors whose paths begin with that of a node and then this text. For the form object and no text, all errors. */
    public List<ObjectError> startingWith(FormNode formNode, String rest) {
        String path = Ancestors.errorPath(formNode);
        return formNode.parent() == null
                ? all()
                : all().stream()
                        .filter(error -> path != null
                                && error instanceof FieldError field
                                && keyOf(field.getField()).startsWith(keyOf(path) + rest))
                        .toList();
    }

    /** Visits the errors at and below a node in the order of the form, each with the node it belongs to. */
    public void visit(FormNode formNode, BiConsumer<ObjectError, FormNode> visitor) {
        if (result != null) {
            visit(formNode, visitor, new TreeSet<>(byPath.keySet()));
        }
    }

    /** What was typed where Spring's own binder, which keeps no tree, rejected it or built no object. */
    @Nullable
    String rejectedText(FormNode formNode) {
        if (result == null || result instanceof FormResult) {
            return null;
        }
        if (result.getTarget() == null
                && result.getFieldValue(String.valueOf(Ancestors.errorPath(formNode))) instanceof String typed) {
            return typed;
        }
        return own(formNode).stream()
                .map(error ->
                        error instanceof FieldError field && field.isBindingFailure() ? field.getRejectedValue() : null)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .findFirst()
                .orElse(null);
    }

    private void visit(FormNode formNode, BiConsumer<ObjectError, FormNode> visitor, NavigableSet<String> paths) {
        String path = paths.isEmpty() ? null : Ancestors.errorPath(formNode);
        if ((path != null && leadsToError(path, paths))
                || (formNode.posted() != null && formNode.posted().wasRead())
                || formNode.isPartOfMapRow()
                || formNode.isMapRow()
                || formNode.parent() == null) {
            if (!formNode.isMapRow()) {
                own(formNode).forEach(error -> visitor.accept(error, formNode));
            }
            if (formNode.bean() != null) {
                ofComputedProperties(formNode, formNode.bean()).forEach(error -> visitor.accept(error, formNode));
            }
            ChildNodes.of(
                            formNode,
                            property -> path != null
                                    && leadsToError(FieldNames.member(path, property.name()), paths)
                                    && property.isHeldBy(formNode.value()))
                    .forEach(child -> visit(child, visitor, paths));
        }
    }

    private static boolean leadsToError(String path, NavigableSet<String> paths) {
        String next = paths.ceiling(keyOf(path));
        return next != null && next.startsWith(keyOf(path));
    }

    private List<ObjectError> own(FormNode formNode) {
        if (formNode.parent() == null) {
            return all.stream().filter(error -> !(error instanceof FieldError)).toList();
        }
        FieldOutcome node = formNode.posted();
        List<ObjectError> errors = node == null ? List.of() : List.copyOf(node.errors());
        String path = byPath.isEmpty() ? null : Ancestors.errorPath(formNode);
        List<FieldError> atPath = path == null ? null : byPath.get(keyOf(path));
        return atPath == null
                ? errors
                : Stream.concat(errors.stream(), atPath.stream().filter(error -> concerns(error, formNode)))
                        .toList();
    }

    /** A getter such as one with {@code @AssertTrue} has no control, so its errors are its bean's. */
    private List<ObjectError> ofComputedProperties(FormNode formNode, BeanShape bean) {
        String path = byPath.isEmpty() ? null : Ancestors.errorPath(formNode);
        return path == null
                ? List.of()
                : bean.properties().stream()
                        .filter(property -> !property.isBindable() && !property.equals(bean.id()))
                        .<ObjectError>flatMap(property ->
                                byPath
                                        .getOrDefault(keyOf(FieldNames.member(path, property.name())), List.of())
                                        .stream())
                        .toList();
    }

    /** The field {@code eTicket} and the property {@code ETicket} are the same. The keys of maps keep their case. */
    private static String keyOf(String path) {
        char[] key = path.toCharArray();
        int depth = 0;
        for (int i = 0; i < key.length; i++) {
            depth += key[i] == '[' ? 1 : key[i] == ']' ? -1 : 0;
            key[i] = depth == 0 && (i == 0 || key[i - 1] == '.') ? Character.toLowerCase(key[i]) : key[i];
        }
        return new String(key);
    }

    private boolean concerns(FieldError error, FormNode formNode) {
        return !formNode.isPartOfMapRow()
                || formNode.isKey() == (result instanceof FormResult own && own.isKeyError(error));
    }

    private static List<ObjectError> concat(List<ObjectError> first, List<ObjectError> second) {
        return first.isEmpty()
                ? second
                : Stream.concat(first.stream(), second.stream()).toList();
    }
}
