// Workbooks, as their many writers leave them.
#include "support/tables.hpp"

namespace geograph::test {

TEST_CASE("a cell with both a value and inline text is read once", "[workbooks]") {
  const std::string rows =
      R"(<row><c><v>1001</v></c><c t="inlineStr"><v>30</v><is><t>30</t></is></c></row>
    <row><c><v>1003</v></c><c t="inlineStr"><v>0</v><is><t>text</t></is></c></row>
    <row><c><v>1005</v></c><c><is><t>seven</t></is><v>7</v></c></row>)";
  CHECK(labels_of(plan_from(workbook({{"plan", rows}}))) == Texts{"30", "text", "7"});
}

TEST_CASE("a number has the leading zeros that its format shows", "[workbooks]") {
  const std::string rows = R"(<row><c s="1"><v>1</v></c><c><v>5</v></c></row>
    <row><c t="str"><v>01</v></c><c s="9"><v>6</v></c></row>
    <row><c s="1"><v>1.234E3</v></c><c s="1"><v>7.5</v></c></row>)";
  CHECK(labels_of(plan_from(workbook({{"plan", rows}}), three({"01", "001", "1234"}))) ==
        Texts{"6", "5", "7.5"});
}

TEST_CASE("a district is the same in any format", "[workbooks]") {
  const std::string rows = R"(<row><c><v>1001</v></c><c s="1"><v>5</v></c></row>
    <row><c><v>1003</v></c><c><v>5</v></c></row><row><c><v>1005</v></c><c s="1"><v>0</v></c></row>)";
  CHECK(labels_of(plan_from(workbook({{"plan", rows}}))) == Texts{"5", "5", "0"});
}

TEST_CASE("cells that are merged down a column are warned of", "[workbooks]") {
  const auto warnings_with = [](std::string_view range) {
    const std::string rows = fmt::format(
        R"(<row><c t="str"><v>01001</v></c><c><v>5</v></c></row><mergeCell ref="{}"/>)", range);
    return plan_from(workbook({{"plan", rows}})).warnings;
  };
  CHECK(mentions(warnings_with("B9:B11").at(0), R"("B9:B11" are merged)"));
  for (const char* range : {"A1:F1", "A1:A2", "A1", ":"}) CHECK(warnings_with(range).empty());
}

TEST_CASE("a part that is listed but absent matters only if a cell needs it", "[workbooks]") {
  const std::string plain = "<row><c><v>1001</v></c><c><v>5</v></c></row>";
  for (const char* part : {"xl/s.xml", "xl/styles.xml"})
    CHECK(plan_from(workbook({{"plan", plain}}, "", part)).labels == Texts{"5"});
  const std::string shared = R"(<row><c><v>1001</v></c><c t="s"><v>0</v></c></row>)";
  CHECK(mentions(error_of([&] { return plan_from(workbook({{"plan", shared}}, "", "xl/s.xml")); }),
                 "a string that the workbook lacks"));
}

}  // namespace geograph::test
