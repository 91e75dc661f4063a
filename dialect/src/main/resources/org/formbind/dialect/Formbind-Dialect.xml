<?xml version="1.0" encoding="UTF-8"?>
<!-- Describes the dialect to IDEs, for completion. -->
<dialect xmlns="http://www.thymeleaf.org/extras/dialect" prefix="bind" namespace-uri="urn:formbind"
         namespace-strict="false" class="org.formbind.dialect.FormbindDialect">
  <element-processor name="editor">
    <documentation>Renders whatever the type needs. Without field, the whole form object. Attributes: field, label, properties, layout, textarea, radios, optional, options, option-label, keys, key-label, editable, copyable, readonly, disabled, required, autofocus, type, placeholder, autocomplete, inputmode, enterkeyhint, list, min, max, step, minlength, maxlength, pattern, size, rows, cols, wrap, accept, capture, form.</documentation>
  </element-processor>
  <element-processor name="dictionary">
    <documentation>Renders a row for each entry of a map, or for each of the given keys. It takes the attributes of editor.</documentation>
  </element-processor>
  <element-processor name="list">
    <documentation>Renders a row for each element of a list, set or array. It takes the attributes of editor.</documentation>
  </element-processor>
  <element-processor name="checkboxes">
    <documentation>Renders a box for each boolean at any nesting, or for each of the given options. It takes the attributes of editor.</documentation>
  </element-processor>
  <element-processor name="summary">
    <documentation>Lists every error, linked to its field. Attributes: field.</documentation>
  </element-processor>
  <element-processor name="script">
    <documentation>Loads the script that makes row buttons act in the page and packs large forms. Attributes: keep-files.</documentation>
  </element-processor>
  <attribute-processor name="list">
    <documentation>Repeats its element for each element of a collection, as in "line : *{lines}", and adds the hidden fields.</documentation>
  </attribute-processor>
  <attribute-processor name="dictionary">
    <documentation>Repeats its element for each entry of a map, as in "entry : *{prices}", and adds the hidden fields.</documentation>
  </attribute-processor>
  <attribute-processor name="field">
    <documentation>Binds a control to a path.</documentation>
    <restrictions tags="input select textarea"/>
  </attribute-processor>
  <attribute-processor name="for">
    <documentation>Points a label at the control for a path.</documentation>
    <restrictions tags="label"/>
  </attribute-processor>
  <attribute-processor name="label">
    <documentation>Says what the summary calls a control or a row.</documentation>
  </attribute-processor>
  <attribute-processor name="errors">
    <documentation>Shows the messages for a path. The element is dropped when there are none.</documentation>
  </attribute-processor>
  <attribute-processor name="add">
    <documentation>Adds a row to the collection at a path. The attribute bind:kind beside it names the kind of row.</documentation>
    <restrictions tags="button"/>
  </attribute-processor>
  <attribute-processor name="remove">
    <documentation>Removes the row that the button is in.</documentation>
    <restrictions tags="button"/>
  </attribute-processor>
  <attribute-processor name="move">
    <documentation>Moves the row that the button is in.</documentation>
    <restrictions tags="button" values="up down"/>
  </attribute-processor>
  <attribute-processor name="copy">
    <documentation>Duplicates the row that the button is in, below it.</documentation>
    <restrictions tags="button"/>
  </attribute-processor>
  <attribute-processor name="refresh">
    <documentation>Renders the form again without saving it: when the button is pressed, or when the control changes.</documentation>
  </attribute-processor>
  <attribute-processor name="live">
    <documentation>Shows the server's messages for a field when the user leaves it.</documentation>
    <restrictions tags="form"/>
  </attribute-processor>
  <attribute-processor name="confirm-leave">
    <documentation>Asks before the user leaves with unsaved changes.</documentation>
    <restrictions tags="form"/>
  </attribute-processor>
  <element-processor name="content">
    <documentation>In a theme's fragment: draws what the fragment wraps. Attributes: of.</documentation>
  </element-processor>
  <attribute-processor name="merge">
    <documentation>Writes only what the user has changed into a stored object.</documentation>
    <restrictions tags="form"/>
  </attribute-processor>
  <attribute-processor name="theme">
    <documentation>Sets the look of all inside: plain, bootstrap, or the name of a template with fragments.</documentation>
  </attribute-processor>
  <attribute-processor name="options">
    <documentation>Gives options to the editors inside, by type or path, as in "Tag=${tags}".</documentation>
  </attribute-processor>
  <attribute-processor name="optional">
    <documentation>Names a bean that stays or becomes null if its controls are left blank.</documentation>
  </attribute-processor>
  <attribute-processor name="allow">
    <documentation>In a sealed form: lets your own script add, remove, move or rename rows, or set any value of a control.</documentation>
  </attribute-processor>
  <attribute-processor name="address">
    <documentation>In a sealed form: names one more address that it is posted to.</documentation>
  </attribute-processor>
</dialect>
