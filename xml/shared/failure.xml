<StringVectorProperty name="Failure" label="Failure" command="GetFailure" information_only="1"
    number_of_elements="1" panel_visibility="never">
  <SimpleStringInformationHelper/>
  <Documentation>Why the last run failed, or nothing if it did not.</Documentation>
</StringVectorProperty>
