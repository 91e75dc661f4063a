package org.formbind.internal.result;

import java.beans.PropertyEditor;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Set;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.text.Editors;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.RowChange;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.util.StringUtils;
import org.springframework.validation.AbstractBindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** A {@code BindingResult} that knows any key, and keeps what was posted so that a redisplay can show it. */
public final class FormResult extends AbstractBindingResult {
    private static final long serialVersionUID = 1L;

    /** Spring makes a code for each subscript of a path, so a long path would cost its length squared. */
    private static final int LONGEST_CODE_PATH = 300;

    /** What the result knows of the application. None of it survives serialization, and none is needed for a redisplay. */
    public record Context(
            Shapes shapes, Shape shape, @Nullable Editors editors) {}

    private final transient @Nullable Context context;
    private final Node posted;
    private final int mostErrors;
    private final Set<FieldError> onNodes = Collections.newSetFromMap(new IdentityHashMap<>(0));
    private final Set<FieldError> onKeys = Collections.newSetFromMap(new IdentityHashMap<>(0));
    private @Nullable Object target;
    private @Nullable RowChange change;
    private int fieldErrors;

    public FormResult(String objectName, Context context, Node posted, int mostErrors) {
        super(objectName);
        this.context = context;
        this.posted = posted;
        this.mostErrors = mostErrors;
    }

    @Override
    public @Nullable Object getTarget() {
        return target;
    }

    public void setTarget(@Nullable Object target) {
        this.target = target;
    }

    public @Nullable Shape shape() {
        return context == null ? null : context.shape();
    }

    /** The node of the form object itself. */
    public Node posted() {
        return posted;
    }

    /** What a row button did, if the post came from one. */
    public @Nullable RowChange change() {
        return change;
    }

    /** Marks the post as a row button's, which is never a save. */
    public void rejectAsUnsaved(RowChange rowChange) {
        change = rowChange;
        reject("formbind.unsaved", "Your changes are not saved yet");
    }

    /** Whether further field errors are dropped. */
    public boolean isFull() {
        return change != null || fieldErrors >= mostErrors;
    }

    /** Adds an error that belongs to one posted node, whichever other row may have the same path. */
    public void addError(FieldError error, Node node) {
        addError(error);
        onNodes.add(error);
        node.noteRejection(error);
    }

    public boolean isOnNode(FieldError error) {
        return onNodes.contains(error);
    }

    /** Notes that an error concerns a map's key. Spring gives a key and its value the same path. */
    public void markAsKeyError(FieldError error) {
        onKeys.add(error);
    }

    public boolean isKeyError(FieldError error) {
        return onKeys.contains(error);
    }

    @Override
    public void addError(ObjectError error) {
        if (!(error instanceof FieldError)) {
            super.addError(error);
        } else if (!isFull()) {
            fieldErrors++;
            super.addError(error);
        }
    }

    @Override
    public void rejectValue(
            @Nullable String field,
            String errorCode,
            @Nullable Object @Nullable [] errorArgs,
            @Nullable String defaultMessage) {
        if (!isFull() || (getNestedPath().isEmpty() && !StringUtils.hasLength(field))) {
            super.rejectValue(field, errorCode, errorArgs, defaultMessage);
        }
    }

    @Override
    public String[] resolveMessageCodes(String errorCode, @Nullable String field) {
        return codes(errorCode, fixedField(field), getFieldType(field));
    }

    public String[] codes(String errorCode, String path, @Nullable Class<?> type) {
        String brief = path.length() > LONGEST_CODE_PATH ? ErrorPaths.withoutSubscripts(path) : path;
        String[] codes = getMessageCodesResolver().resolveMessageCodes(errorCode, getObjectName(), brief, type);
        if (path.startsWith("[")) {
            // Without its subscript the path is empty, so Spring lists the bare code early. It has to be the last.
            Arrays.sort(codes, Comparator.comparing(errorCode::equals));
        }
        return codes;
    }

    @Override
    public @Nullable Class<?> getFieldType(@Nullable String field) {
        Located located = locate(fixedField(field));
        return located == null ? null : located.shape().type();
    }

    @Override
    public @Nullable PropertyEditorRegistry getPropertyEditorRegistry() {
        Editors editors = context == null ? null : context.editors();
        return editors == null ? null : editors.registry();
    }

    @Override
    public @Nullable PropertyEditor findEditor(@Nullable String field, @Nullable Class<?> valueType) {
        Located located = locate(fixedField(field));
        return located == null
                ? null
                : FieldEditor.of(located.shape(), located.path(), context == null ? null : context.editors());
    }

    @Override
    protected String fixedField(@Nullable String field) {
        String path = super.fixedField(field);
        Located located = locate(path);
        return located == null ? path : located.path();
    }

    @Override
    protected @Nullable Object getActualFieldValue(String field) {
        Located located = locate(field);
        return located == null ? null : located.value();
    }

    @Override
    protected @Nullable Object formatFieldValue(String field, @Nullable Object value) {
        Located located = value == null ? null : locate(field);
        PropertyEditor editor = located == null || located.shape().codec() == null ? null : findEditor(field, null);
        if (editor == null) {
            return value;
        }
        editor.setValue(value);
        return editor.getAsText();
    }

    private @Nullable Located locate(String path) {
        Shapes shapes = context == null ? Shapes.using(null) : context.shapes();
        return new Located("", context == null ? new AnyShape() : context.shape(), target).follow(path, shapes);
    }
}
