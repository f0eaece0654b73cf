<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ar" sourcelanguage="en">
<context><name>relgui</name>
<message><source>% below 1 pu</source><translation>% تحت 1 pu</translation></message>
<message><source>% of the losses</source><translation>% من مرات الفقد</translation></message>
<message><source>% of the rating</source><translation>% من السعة المقننة</translation></message>
<message><source>% of the time</source><translation>% من الزمن</translation></message>
<message><source>% of the years</source><translation>% من السنوات</translation></message>
<message><source>&amp;About relgui</source><translation>حول relgui</translation></message>
<message><source>&amp;CSV folder</source><translation>مجلد CSV</translation></message>
<message><source>&amp;Close project</source><translation>إغلاق المشروع</translation></message>
<message><source>&amp;Compare the scenarios</source><translation>مقارنة السيناريوهات</translation></message>
<message><source>&amp;Compare two runs</source><translation>مقارنة تشغيلين</translation></message>
<message><source>&amp;Compose a report</source><translation>إعداد تقرير</translation></message>
<message><source>&amp;Copy</source><translation>نسخ</translation></message>
<message><source>&amp;Dark theme</source><translation>المظهر الداكن</translation></message>
<message><source>&amp;Delete this scenario</source><translation>حذف هذا السيناريو</translation></message>
<message><source>&amp;Diagram</source><translation>المخطط</translation></message>
<message><source>&amp;Duplicate</source><translation>تكرار</translation></message>
<message><source>&amp;Edit</source><translation>تحرير</translation></message>
<message><source>&amp;Elements</source><translation>العناصر</translation></message>
<message><source>&amp;Examples</source><translation>أمثلة</translation></message>
<message><source>&amp;File</source><translation>ملف</translation></message>
<message><source>&amp;Find</source><translation>بحث</translation></message>
<message><source>&amp;Guides</source><translation>الأدلة</translation></message>
<message><source>&amp;Help</source><translation>مساعدة</translation></message>
<message><source>&amp;Help on this page</source><translation>مساعدة عن هذه الصفحة</translation></message>
<message><source>&amp;Import log</source><translation>استيراد سجل</translation></message>
<message><source>&amp;Issue: save as PDF and keep in the project</source><translation>إصدار: حفظ PDF وإبقاؤه في المشروع</translation></message>
<message><source>&amp;Lay out automatically</source><translation>ترتيب تلقائي</translation></message>
<message><source>&amp;Live</source><translation>مباشر</translation></message>
<message><source>&amp;Move bay to the other bar</source><translation>نقل الخلية إلى القضيب الآخر</translation></message>
<message><source>&amp;New</source><translation>جديد</translation></message>
<message><source>&amp;New scenario</source><translation>سيناريو جديد</translation></message>
<message><source>&amp;Next panel</source><translation>اللوحة التالية</translation></message>
<message><source>&amp;Open</source><translation>فتح</translation></message>
<message><source>&amp;Open or close</source><translation>فتح أو غلق</translation></message>
<message><source>&amp;Paste</source><translation>لصق</translation></message>
<message><source>&amp;Previous panel</source><translation>اللوحة السابقة</translation></message>
<message><source>&amp;Print</source><translation>طباعة</translation></message>
<message><source>&amp;Recall time (h)</source><translation>زمن الإعادة للخدمة (h)</translation></message>
<message><source>&amp;Redo</source><translation>إعادة</translation></message>
<message><source>&amp;Redo {1}</source><translation>إعادة {1}</translation></message>
<message><source>&amp;Report</source><translation>التقرير</translation></message>
<message><source>&amp;Rotate</source><translation>تدوير</translation></message>
<message><source>&amp;Run</source><translation>تشغيل</translation></message>
<message><source>&amp;Save</source><translation>حفظ</translation></message>
<message><source>&amp;Start</source><translation>البداية</translation></message>
<message><source>&amp;Stop</source><translation>إيقاف</translation></message>
<message><source>&amp;Study</source><translation>الدراسة</translation></message>
<message><source>&amp;Undo</source><translation>تراجع</translation></message>
<message><source>&amp;Undo {1}</source><translation>تراجع عن {1}</translation></message>
<message><source>&amp;View</source><translation>عرض</translation></message>
<message><source>'{1}' as {2}</source><translation>«{1}» على أنه {2}</translation></message>
<message><source>'{1}' cannot be read here</source><translation>لا يمكن قراءة «{1}» هنا</translation></message>
<message><source>'{1}' has a time zone</source><translation>في «{1}» منطقة زمنية</translation></message>
<message><source>'{1}' has a year with no value above zero</source><translation>في «{1}» سنة ليس فيها قيمة فوق الصفر</translation></message>
<message><source>'{1}' has {2:n} {3}; Excel holds {4:n}</source><translation>في «{1}» {2} {3}؛ ويتسع Excel حتى {4}</translation></message>
<message><source>'{1}' is a call to other code</source><translation>«{1}» استدعاء لبرنامج آخر</translation></message>
<message><source>'{1}' is aligned by date: its {2} from {3} are kept, and the other {4:n} left out</source><translation>حوذي «{1}» بالتاريخ: أُبقي منه {2} من {3}، وأُهمل الباقي وعدده {4}</translation></message>
<message><source>'{1}' is in use by {2}</source><translation>«{1}» مستخدم في {2}</translation></message>
<message><source>'{1}' is neither true nor false</source><translation>«{1}» ليس نعم ولا لا</translation></message>
<message><source>'{1}' is no day, month, quarter or year</source><translation>«{1}» ليس يومًا ولا شهرًا ولا ربع سنة ولا سنة</translation></message>
<message><source>'{1}' is no number from 1 to {2}, nor a range such as 1-4</source><translation>«{1}» ليس رقمًا من 1 إلى {2}، ولا مدى مثل 1-4</translation></message>
<message><source>'{1}' is not a date of our time</source><translation>«{1}» ليس تاريخًا معاصرًا</translation></message>
<message><source>'{1}' is not a duration</source><translation>«{1}» ليست مدة</translation></message>
<message><source>'{1}' is not a number</source><translation>«{1}» ليس رقمًا</translation></message>
<message><source>'{1}' is not a number, nor a name given above</source><translation>«{1}» ليس رقمًا ولا اسمًا معرَّفًا أعلاه</translation></message>
<message><source>'{1}' is not a possible duration</source><translation>«{1}» ليست مدة ممكنة</translation></message>
<message><source>'{1}' is not a time of day</source><translation>«{1}» ليس وقتًا من اليوم</translation></message>
<message><source>'{1}' is not a valid date and time</source><translation>«{1}» ليس تاريخًا ووقتًا صحيحين</translation></message>
<message><source>'{1}' is not a whole number</source><translation>«{1}» ليس عددًا صحيحًا</translation></message>
<message><source>'{1}' is not in this column's form</source><translation>«{1}» لا يوافق صيغة هذا العمود</translation></message>
<message><source>'{1}' is not one of {2}</source><translation>«{1}» ليس من بين {2}</translation></message>
<message><source>'{1}' is not part of a duration</source><translation>«{1}» ليس جزءًا من مدة</translation></message>
<message><source>'{1}' is not read</source><translation>لم يُقرأ «{1}»</translation></message>
<message><source>'{1}' is not something that can fail</source><translation>«{1}» ليس مما يتعطل</translation></message>
<message><source>'{1}' is repeated on the rows of {2}, and counts once</source><translation>«{1}» مكررة في صفوف {2}، وتُحتسب مرة واحدة</translation></message>
<message><source>'{1}' is the same in {2}, which begin together</source><translation>«{1}» واحدة في {2}، وهي تبدأ معًا</translation></message>
<message><source>'{1}' must hold {2:n} names, one a row, and holds {3:n}</source><translation>يجب أن يكون عدد الأسماء في «{1}» هو {2}، اسمًا لكل صف، والموجود {3}</translation></message>
<message><source>'{1}' reads in more than one order</source><translation>«{1}» يُقرأ بأكثر من ترتيب</translation></message>
<message><source>'{1}' reads two ways</source><translation>«{1}» يُقرأ بطريقتين</translation></message>
<message><source>'{1}' runs from {2} to {3}, but every profile of this project begins on {4}</source><translation>يمتد «{1}» من {2} إلى {3}، لكن كل منحنيات هذا المشروع تبدأ في {4}</translation></message>
<message><source>'{1}' stands under {2}</source><translation>يرد «{1}» تحت {2}</translation></message>
<message><source>(and {1} more under Notes)</source><translation>(و{1} أخرى في «ملاحظات»)</translation></message>
<message><source>(empty)</source><translation>(فارغ)</translation></message>
<message><source>(no cause given)</source><translation>(لم يُذكر سبب)</translation></message>
<message><source>(no station given)</source><translation>(لم تُذكر محطة)</translation></message>
<message><source>(none)</source><translation>(لا شيء)</translation></message>
<message><source>(not decided)</source><translation>(لم يُحدَّد)</translation></message>
<message><source>(now {1})</source><translation>(حاليًا {1})</translation></message>
<message><source>(the file names no unit)</source><translation>(لا يذكر الملف وحدة)</translation></message>
<message><source>(was {1})</source><translation>(كان {1})</translation></message>
<message><source>/kWh</source><translation>/kWh</translation></message>
<message><source>/km·yr</source><translation>/km·yr</translation></message>
<message><source>/yr</source><translation>/yr</translation></message>
<message><source>0 if it fits in none</source><translation>القيمة 0 إن لم يدخل في أي منها</translation></message>
<message><source>0 is go ahead, 1 go ahead with conditions, and 2 refuse</source><translation>القيمة 0 موافقة، و1 موافقة بشروط، و2 رفض</translation></message>
<message><source>0 switches that off</source><translation>القيمة 0 توقف ذلك</translation></message>
<message><source>1 for an element's set, and 2 for the members of a pair</source><translation>القيمة 1 لمجموعة العنصر، و2 لعضوي الزوج</translation></message>
<message><source>1 if load is lost without it</source><translation>القيمة 1 إن فُقد حمل بدونه</translation></message>
<message><source>1 if the maximum flow uses it</source><translation>القيمة 1 إن استخدمه أقصى سريان</translation></message>
<message><source>1 page</source><translation>صفحة واحدة</translation></message>
<message><source>1 where the path holds the element; the first {1} paths at most</source><translation>القيمة 1 حيث يمر المسار بالعنصر؛ لأول {1} مسار على الأكثر</translation></message>
<message><source>1 − chargeable hours / the hours that count</source><translation>واحد ناقص نسبة الساعات المحتسبة إلى الساعات الداخلة في الحساب</translation></message>
<message><source>10 days from</source><translation>10 أيام من</translation></message>
<message><source>10-day pattern</source><translation>نمط الأيام العشرة</translation></message>
<message><source>14.5 is 14:30</source><translation>14.5 تعني 14:30</translation></message>
<message><source>14.5 is 14:50</source><translation>14.5 تعني 14:50</translation></message>
<message><source>19 in 20</source><translation>19 من 20</translation></message>
<message><source>2.5 % of the draws lie above it</source><translation>تقع فوقه 2.5% من السحبات</translation></message>
<message><source>2.5 % of the draws lie below it</source><translation>تقع دونه 2.5% من السحبات</translation></message>
<message><source>29 February is left out</source><translation>أُهمل يوم 29 فبراير</translation></message>
<message><source>50 to 80</source><translation>50 إلى 80</translation></message>
<message><source>60 × MWh not supplied / peak MW</source><translation>الطاقة غير المغذاة MWh مقسومة على الذروة MW ومضروبة في 60</translation></message>
<message><source>80 to 100</source><translation>80 إلى 100</translation></message>
<message><source>9 years in 10</source><translation>9 سنوات من 10</translation></message>
<message><source>95 % from</source><translation>حد 95% الأدنى</translation></message>
<message><source>95 % interval</source><translation>فترة الثقة 95%</translation></message>
<message><source>95 % range</source><translation>مدى 95%</translation></message>
<message><source>95 % range of EENS</source><translation>مدى EENS بثقة 95%</translation></message>
<message><source>95 % to</source><translation>حد 95% الأعلى</translation></message>
<message><source>95 %: {1:n} to {2:n}</source><translation>بثقة 95%: {1} إلى {2}</translation></message>
<message><source>99 in 100</source><translation>99 من 100</translation></message>
<message><source>A 220/66 kV grid with open ties, and three reinforcements to compare</source><translation>شبكة 220/66 kV بروابط مفتوحة، وثلاثة تدعيمات للمقارنة</translation></message>
<message><source>A CSV file holds one table</source><translation>يحوي ملف CSV جدولًا واحدًا</translation></message>
<message><source>A DC link carries its scheduled transfer, or what an island with no source needs</source><translation>تحمل وصلة التيار المستمر نقلها المجدول، أو ما تحتاجه جزيرة بلا مصدر</translation></message>
<message><source>A PNG or JPEG picture, in Base64</source><translation>صورة PNG أو JPEG، بترميز Base64</translation></message>
<message><source>A Pmax of 9999 MW or more looks like a placeholder</source><translation>قيمة Pmax البالغة 9999 MW أو أكثر تبدو قيمة صورية</translation></message>
<message><source>A branch with no emergency rating keeps its normal one</source><translation>الفرع الذي ليس له سعة طوارئ يبقى على سعته العادية</translation></message>
<message><source>A bus of length 0 is a point</source><translation>القضيب الذي طوله 0 نقطة</translation></message>
<message><source>A bus that states no voltage limits is held to 0.9 and 1.1 pu</source><translation>القضيب الذي لم تُذكر حدود جهده يُقيَّد بين 0.9 و1.1 pu</translation></message>
<message><source>A bus's shunt MW is a load</source><translation>القدرة الفعالة لعنصر التوازي عند القضيب تُعدّ حملًا</translation></message>
<message><source>A case is a {1} project, a workbook or a CSV folder; or a MATPOWER .m or PSS/E .raw file</source><translation>حالة الدراسة مشروع {1} أو مصنف أو مجلد CSV؛ أو ملف MATPOWER .m أو PSS/E .raw</translation></message>
<message><source>A case is saved as {1}, .xlsx or a folder, not as '{2}'</source><translation>تُحفظ حالة الدراسة بصيغة {1} أو xlsx أو في مجلد، لا بصيغة «{2}»</translation></message>
<message><source>A cause is chargeable unless the table of causes deems it available or takes it out of the period</source><translation>يُحتسب السبب على الإتاحية ما لم يعدّه جدول الأسباب متاحًا أو يستبعده من الفترة</translation></message>
<message><source>A cause that is not listed is chargeable</source><translation>السبب غير المدرج يُحتسب على الإتاحية</translation></message>
<message><source>A cause that takes out several sections is counted in one</source><translation>السبب الذي يُخرج عدة مقاطع يُحسب في واحد منها</translation></message>
<message><source>A change applies to them all</source><translation>يسري التغيير عليها جميعًا</translation></message>
<message><source>A closed switch is a branch with no limit, and an open one stays open</source><translation>المفتاح المغلق فرع بلا حد، والمفتوح يبقى مفتوحًا</translation></message>
<message><source>A column of that table; or {1}, to take the row away</source><translation>عمود من ذلك الجدول؛ أو {1} لحذف الصف</translation></message>
<message><source>A comma in a name or a number may have cut one cell in two</source><translation>ربما قسمت فاصلة في اسم أو رقم خانة إلى اثنتين</translation></message>
<message><source>A comma in a number may have cut one cell in two</source><translation>ربما قسمت فاصلة في رقم خانة إلى اثنتين</translation></message>
<message><source>A common mode counts as one of second degree</source><translation>يُعد العطل المشترك مقطعًا من الدرجة الثانية</translation></message>
<message><source>A common mode is one more such component, which takes all its elements out</source><translation>العطل المشترك مكوّن إضافي كهذه، يُخرج كل عناصره</translation></message>
<message><source>A common-header station gives the lesser of its boilers up and its turbines up</source><translation>تعطي محطة المجمّع المشترك الأقل من قدرتي غلاياتها العاملة وتوربيناتها العاملة</translation></message>
<message><source>A cost for each outage needs failure rates, not forced outage rates</source><translation>تحتاج تكلفة كل خروج إلى معدلات الأعطال، لا معدلات الخروج الاضطراري</translation></message>
<message><source>A cost for each outage needs the repair time</source><translation>تحتاج تكلفة كل خروج إلى زمن الإصلاح</translation></message>
<message><source>A cost is model 1 with n points, or model 2 with n coefficients</source><translation>التكلفة إما النموذج 1 بعدد n من النقاط، أو النموذج 2 بعدد n من المعاملات</translation></message>
<message><source>A coupler, bays that change bars, and transformers too small to stand alone</source><translation>رابط قضبان، وخلايا تُنقل بين القضيبين، ومحولات لا يكفي أحدها وحده</translation></message>
<message><source>A date alone is midnight</source><translation>التاريخ وحده يعني منتصف الليل</translation></message>
<message><source>A date may be mistyped</source><translation>ربما كُتب تاريخ خطأً</translation></message>
<message><source>A date's rows are taken in order, from 00:00</source><translation>تؤخذ صفوف كل تاريخ بالترتيب، من 00:00</translation></message>
<message><source>A day</source><translation>يوم</translation></message>
<message><source>A day's SAIDI above it is a major event</source><translation>اليوم الذي يتجاوزها فيه SAIDI حدث كبير</translation></message>
<message><source>A day, a month (2022-03), a quarter (2022-Q1) or a year; or latest month, latest quarter or latest year; or a range, such as Jul 2021 to Jun 2022</source><translation>يوم أو شهر (2022-03) أو ربع سنة (2022-Q1) أو سنة؛ أو آخر شهر أو آخر ربع أو آخر سنة؛ أو مدى مثل Jul 2021 to Jun 2022</translation></message>
<message><source>A digest of the grid on which it was approved</source><translation>بصمة الشبكة التي اعتُمد عليها</translation></message>
<message><source>A failed bus takes its connections with it, and each island stands alone</source><translation>يُخرج القضيب المتعطل توصيلاته معه، وتقوم كل جزيرة وحدها</translation></message>
<message><source>A failure of {1} would load {2} to {3} % of its emergency rating</source><translation>عطل {1} يرفع تحميل {2} إلى {3}% من سعة الطوارئ</translation></message>
<message><source>A failure of {1} would pass the limit too</source><translation>وعطل {1} يتجاوز الحد أيضًا</translation></message>
<message><source>A failure of {1} would shed more too</source><translation>وعطل {1} يزيد فصل الأحمال أيضًا</translation></message>
<message><source>A failure of {1} would shed {2:n} MW more than without the work</source><translation>عطل {1} يفصل من الأحمال {2} MW زيادة على ما يفصله بدون العمل</translation></message>
<message><source>A failure of {1} would take bus {2} to {3:n} pu</source><translation>عطل {1} سيجعل جهد القضيب {2} عند {3} pu</translation></message>
<message><source>A failure of {1} would then cut off {2}</source><translation>عطل {1} عندئذ يقطع التغذية عن {2}</translation></message>
<message><source>A failure rate needs a repair time above 0</source><translation>يحتاج معدل الأعطال إلى زمن إصلاح أكبر من 0</translation></message>
<message><source>A feed that falls short is held, and goes in series with its bus's next</source><translation>المسار الذي لا يكفي يُعلَّق، ويوضع على التوالي مع المسار التالي لقضيبه</translation></message>
<message><source>A feed's lines are in series, and a bus's complete feeds in parallel</source><translation>خطوط مسار التغذية على التوالي، ومسارات القضيب الكاملة على التوازي</translation></message>
<message><source>A few years hold few failures of one element, and one with none is not perfect</source><translation>أعطال العنصر الواحد في بضع سنوات قليلة، والعنصر الذي لم يتعطل ليس معصومًا</translation></message>
<message><source>A figure with a range is an estimate</source><translation>الرقم المصحوب بمدى تقديري</translation></message>
<message><source>A group of elements in parallel</source><translation>مجموعة عناصر على التوازي</translation></message>
<message><source>A is “{1}”</source><translation>التشغيل A هو «{1}»</translation></message>
<message><source>A large area and a small one, joined by two ties that can fail together</source><translation>منطقة كبيرة وأخرى صغيرة، يصلهما خطا ربط قد يتعطلان معًا</translation></message>
<message><source>A later relgui saved this project, in format version {1}</source><translation>حُفظ هذا المشروع بإصدار أحدث من relgui، بالصيغة {1}</translation></message>
<message><source>A later relgui saved this run</source><translation>حُفظ هذا التشغيل بإصدار أحدث من relgui</translation></message>
<message><source>A later revision replaces it</source><translation>حلت محله مراجعة لاحقة</translation></message>
<message><source>A live run is not kept in the project</source><translation>لا يُحفظ التشغيل المباشر في المشروع</translation></message>
<message><source>A load follows its profile, or else the load duration curve of its peak and its average, or else stays at its peak</source><translation>يتبع الحمل منحناه، وإلا فمنحنى أمد الحمل من ذروته ومتوسطه، وإلا بقي عند ذروته</translation></message>
<message><source>A load has supply while some path from a source to its bus is whole</source><translation>يبقى الحمل مغذى ما دام هناك مسار سليم من مصدر إلى قضيبه</translation></message>
<message><source>A load loses supply when all the elements of one of its cut sets are out</source><translation>يفقد الحمل التغذية حين تخرج كل عناصر إحدى مجموعات قطعه</translation></message>
<message><source>A load with no profile follows the duration curve of its average, or stays at its peak</source><translation>الحمل الذي ليس له منحنى يتبع منحنى أمد الحمل لمتوسطه، أو يبقى عند ذروته</translation></message>
<message><source>A load with no profile or average is at its peak all year</source><translation>الحمل الذي ليس له منحنى ولا متوسط يبقى عند ذروته طوال السنة</translation></message>
<message><source>A load's frequency and outage time count the total loss of its supply</source><translation>يحسب تكرار انقطاع الحمل وزمنه الفقد الكلي لتغذيته</translation></message>
<message><source>A load's indices are the sums over its sections</source><translation>مؤشرات الحمل هي المجاميع على مقاطعه</translation></message>
<message><source>A load's lower bound adds up the likeliest unacceptable states, judged one by one; its upper bound adds all else that the system may lose</source><translation>الحد الأدنى للحمل مجموع أرجح الحالات غير المقبولة، مقيَّمة واحدة واحدة؛ ويضيف حده الأعلى كل ما قد يفقده النظام عدا ذلك</translation></message>
<message><source>A lower bound</source><translation>حد أدنى</translation></message>
<message><source>A maintenance rate needs a maintenance time above 0</source><translation>يحتاج معدل الصيانة إلى زمن صيانة أكبر من 0</translation></message>
<message><source>A major event day is found by the 2.5 beta rule</source><translation>يُحدَّد يوم الحدث الجسيم بقاعدة 2.5 بيتا</translation></message>
<message><source>A maximum flow under the ratings gives the upper critical state of a box of states: all at or above it serve the load</source><translation>يعطي أقصى سريان ضمن السعات المقننة الحالة الحرجة العليا لصندوق من الحالات: كل ما عندها أو فوقها يغذي الحمل</translation></message>
<message><source>A missing length is {1}</source><translation>الأطوال الناقصة {1}</translation></message>
<message><source>A multi-terminal DC line with two poles is not read</source><translation>لا يُقرأ خط تيار مستمر متعدد الأطراف ذو قطبين</translation></message>
<message><source>A name is open</source><translation>اسم غير مغلق</translation></message>
<message><source>A negative flow runs towards the from-bus</source><translation>السريان السالب يتجه نحو قضيب البداية</translation></message>
<message><source>A neighbour's, likewise</source><translation>قاطع عقدة مجاورة، بالمثل</translation></message>
<message><source>A network file holds no profiles</source><translation>لا يحوي ملف الشبكة منحنيات</translation></message>
<message><source>A new outage is given one</source><translation>يُعطى كل خروج جديد رمزًا</translation></message>
<message><source>A new unit</source><translation>وحدة جديدة</translation></message>
<message><source>A node is all that lies between breakers</source><translation>العقدة كل ما يقع بين القواطع</translation></message>
<message><source>A node is out for the whole repair of anything in it, and open switches stay open</source><translation>تخرج العقدة طوال إصلاح أي شيء فيها، وتبقى المفاتيح المفتوحة مفتوحة</translation></message>
<message><source>A normal law has 3</source><translation>قيمته 3 في التوزيع الطبيعي</translation></message>
<message><source>A pair counts once</source><translation>يُحسب الزوج مرة واحدة</translation></message>
<message><source>A part needs a capacity above 0</source><translation>يحتاج الجزء إلى قدرة أكبر من 0</translation></message>
<message><source>A part of its path is a file, not a folder</source><translation>جزء من مساره ملف لا مجلد</translation></message>
<message><source>A planned schedule does much better</source><translation>البرنامج المخطط له أفضل كثيرًا</translation></message>
<message><source>A pooled estimate weighs its own record against its class, or its entered figures</source><translation>يوازن التقدير المجمَّع بين سجل العنصر وفئته أو أرقامه المُدخلة</translation></message>
<message><source>A profile needs a name, and it cannot be 'hour'</source><translation>يحتاج المنحنى إلى اسم، ولا يجوز أن يكون «hour»</translation></message>
<message><source>A profile needs a value a day at least</source><translation>يحتاج المنحنى إلى قيمة لكل يوم على الأقل</translation></message>
<message><source>A profile needs one an hour, or each day's peak</source><translation>يحتاج المنحنى إلى قيمة لكل ساعة، أو ذروة كل يوم</translation></message>
<message><source>A profile scales its unit's capacity hour by hour</source><translation>يغيّر المنحنى قدرة وحدته ساعة بساعة</translation></message>
<message><source>A project, a workbook, or a MATPOWER or PSS/E file</source><translation>مشروع أو مصنف أو ملف MATPOWER أو PSS/E</translation></message>
<message><source>A quarter of an hour</source><translation>ربع ساعة</translation></message>
<message><source>A rate needs a repair time above 0</source><translation>يحتاج المعدل إلى زمن إصلاح أكبر من 0</translation></message>
<message><source>A report is a .pdf, .xlsx or .html file, not '{1}'</source><translation>التقرير ملف pdf أو xlsx أو html، وليس «{1}»</translation></message>
<message><source>A request needs its dates before it can go into the calendar</source><translation>يحتاج الطلب إلى تواريخه قبل إدراجه في التقويم</translation></message>
<message><source>A row is played at the peak, with every unit running</source><translation>يُعرض الصف عند الذروة، وكل الوحدات عاملة</translation></message>
<message><source>A run with a name stays in the project until you remove it</source><translation>يبقى التشغيل المسمى في المشروع حتى تزيله</translation></message>
<message><source>A sample</source><translation>عينة</translation></message>
<message><source>A sampled study is run several times on each variant, with the same seeds and sizes</source><translation>تُشغَّل دراسة المعاينة عدة مرات على كل بديل، بالبذور والأحجام نفسها</translation></message>
<message><source>A saving is negative</source><translation>الوفر سالب</translation></message>
<message><source>A scenario cannot rename '{1}'</source><translation>لا يمكن للسيناريو إعادة تسمية «{1}»</translation></message>
<message><source>A scenario changes {1}; not '{2}'</source><translation>يغيّر السيناريو {1}؛ وليس «{2}»</translation></message>
<message><source>A scenario keeps only what you change in it, and follows the case in all else</source><translation>يحفظ السيناريو ما تغيّره فيه فقط، ويتبع الحالة الأساسية فيما عدا ذلك</translation></message>
<message><source>A scenario needs a name, of up to {1} letters</source><translation>يحتاج السيناريو إلى اسم لا يزيد على {1} حرفًا</translation></message>
<message><source>A section is a least set of nodes and breakers whose outage leaves a load's peak demand unmet, by maximum flow under the ratings</source><translation>المقطع أصغر مجموعة عقد وقواطع يؤدي خروجها إلى عدم تلبية ذروة حمل، بحساب أقصى سريان ضمن السعات المقننة</translation></message>
<message><source>A section is out through one cause that takes all of it, or through the overlap of independent failures and maintenance</source><translation>يخرج المقطع بسبب واحد يشمله كله، أو بتداخل أعطال مستقلة وصيانة</translation></message>
<message><source>A section's closing 0 is missing, or there is one too many</source><translation>الصفر الخاتم لأحد الأقسام ناقص أو زائد</translation></message>
<message><source>A set point is in per unit, near 1; this is {1:n}</source><translation>جهد الضبط بالوحدة النسبية، قريب من 1؛ وهذا {1}</translation></message>
<message><source>A short circuit in {1}</source><translation>قصر في {1}</translation></message>
<message><source>A short run uses one</source><translation>التشغيل القصير يستخدم واحدة</translation></message>
<message><source>A shorter forced outage is no failure</source><translation>الخروج الاضطراري الأقصر لا يُعد عطلًا</translation></message>
<message><source>A state needs its capacity</source><translation>تحتاج الحالة إلى قدرتها</translation></message>
<message><source>A state with no such solution is listed, and counts in the upper bounds as losing all its load</source><translation>تُدرج الحالة التي لا حل لها، وتُحسب في الحدود العليا كأنها تفقد كل حملها</translation></message>
<message><source>A state's loss is shared equally among what is out</source><translation>يُقسم فقد الحالة بالتساوي على العناصر الخارجة</translation></message>
<message><source>A station cannot be cut together with other things</source><translation>لا يمكن قص محطة مع أشياء أخرى</translation></message>
<message><source>A station is joined by the open end of a line</source><translation>توصَّل المحطة بالطرف الحر لخط</translation></message>
<message><source>A station needs a name of its own</source><translation>تحتاج المحطة إلى اسم خاص بها</translation></message>
<message><source>A store begins a year as it ends it, charges from any surplus with all its losses, and discharges into any shortfall, the store with the most hours left first</source><translation>تبدأ وحدة التخزين السنة كما تنهيها، وتُشحن من أي فائض مع كل مفاقيدها، وتُفرَّغ في أي عجز، بدءًا بالوحدة الأكثر ساعات متبقية</translation></message>
<message><source>A store begins a year as it ends it, charges while all load is served, and discharges the least that does the most good</source><translation>تبدأ وحدة التخزين السنة كما تنهيها، وتُشحن ما دام الحمل كله مغذًّى، وتُفرِّغ أقل قدر يحقق أكبر نفع</translation></message>
<message><source>A store charges from any surplus, discharges into any shortfall, and begins a year as it ends it</source><translation>تُشحن وحدة التخزين من أي فائض، وتُفرَّغ في أي عجز، وتبدأ السنة كما تنهيها</translation></message>
<message><source>A store needs its power and its energy</source><translation>تحتاج وحدة التخزين إلى قدرتها وطاقتها</translation></message>
<message><source>A stuck breaker</source><translation>فشل القاطع في الفصل</translation></message>
<message><source>A study that does not tell the loads apart has their mean price, by demand</source><translation>الدراسة التي لا تميز بين الأحمال تأخذ متوسط أسعارها مرجَّحًا بالطلب</translation></message>
<message><source>A tie: open until supply must be restored</source><translation>نقطة ربط: مفتوحة إلى أن تلزم إعادة التغذية</translation></message>
<message><source>A time marks</source><translation>الوقت يشير إلى</translation></message>
<message><source>A time marks the beginning of its interval</source><translation>يشير الوقت إلى بداية فترته</translation></message>
<message><source>A time marks the end of its interval</source><translation>يشير الوقت إلى نهاية فترته</translation></message>
<message><source>A transformer bay needs a busbar at another voltage on this sheet</source><translation>تحتاج خلية المحول إلى قضيب بجهد آخر في هذه الورقة</translation></message>
<message><source>A unit can be redispatched anywhere from zero to its capacity</source><translation>يمكن تغيير إنتاج الوحدة من الصفر إلى قدرتها</translation></message>
<message><source>A unit is out in the weeks of its fixed overhaul</source><translation>تكون الوحدة خارج الخدمة في أسابيع عمرتها المحددة</translation></message>
<message><source>A unit with a duty cycle is taken at its probability of being under repair when it is needed, after El-Sayed, “Reliability evaluation of Egyptian and Jordanian interconnected power systems”</source><translation>تؤخذ الوحدة ذات دورة التشغيل باحتمال كونها قيد الإصلاح عند الحاجة إليها، وفق السيد، “Reliability evaluation of Egyptian and Jordanian interconnected power systems”</translation></message>
<message><source>A unit with a duty cycle needs a failure rate and a repair time</source><translation>تحتاج الوحدة ذات دورة التشغيل إلى معدل أعطال وزمن إصلاح</translation></message>
<message><source>A unit with a voltage set point holds it at its own bus, within its reactive limits</source><translation>الوحدة التي لها جهد مضبوط تحافظ عليه عند قضيبها، ضمن حدود قدرتها غير الفعالة</translation></message>
<message><source>A unit's unavailability</source><translation>عدم إتاحية الوحدة</translation></message>
<message><source>A variant's present value is I + Σ (O + D)/(1 + i)^t − V/(1 + i)^m: its investment I, its running cost O and interruption cost D in each year t, and the value V left after its life of m years, at the interest i</source><translation>القيمة الحالية للبديل هي I + Σ (O + D)/(1 + i)^t − V/(1 + i)^m، حيث I استثماره، و O تكلفة تشغيله و D تكلفة الانقطاع في كل سنة t، و V القيمة المتبقية بعد عمره البالغ m سنة، و i سعر الفائدة</translation></message>
<message><source>A wind or solar plant needs a profile or a scheduled output</source><translation>تحتاج محطة الرياح أو الشمس إلى منحنى أو إنتاج مجدول</translation></message>
<message><source>A winding whose share of the reactance is nil gets {1:n} pu</source><translation>الملف الذي نصيبه من المفاعلة صفر يُعطى {1} pu</translation></message>
<message><source>A wire cannot join two {1} ({2} and {3})</source><translation>لا تصل التوصيلة بين اثنين من {1} ({2} و{3})</translation></message>
<message><source>A wire cannot join {1:n} kV to {2:n} kV</source><translation>لا تصل التوصيلة جهد {1} kV بجهد {2} kV</translation></message>
<message><source>A wire ends on a terminal, a busbar, a station or another wire</source><translation>تنتهي التوصيلة عند طرف أو قضيب أو محطة أو توصيلة أخرى</translation></message>
<message><source>A year</source><translation>سنويًا</translation></message>
<message><source>A year earlier</source><translation>قبل سنة</translation></message>
<message><source>A year may be mistyped</source><translation>ربما كُتبت السنة خطأً</translation></message>
<message><source>A year whose peaks never vary has no correlation</source><translation>لا ارتباط لسنة لا تتغير ذرواتها</translation></message>
<message><source>A year would hold {1:n} failures and repairs, and the limit is {2:n}</source><translation>سيبلغ عدد الأعطال والإصلاحات في السنة {1}، والحد الأقصى {2}</translation></message>
<message><source>A year, for the average MW</source><translation>سنويًا، لكل MW في المتوسط</translation></message>
<message><source>A year, from the project's year of the loads to the study's date</source><translation>سنويًا، من سنة أحمال المشروع إلى تاريخ الدراسة</translation></message>
<message><source>A year, of the price</source><translation>سنويًا، من السعر</translation></message>
<message><source>A {1} plant needs a profile, or it would give its full capacity in every hour</source><translation>تحتاج محطة من نوع {1} إلى منحنى، وإلا أعطت كامل قدرتها في كل ساعة</translation></message>
<message><source>AC flow</source><translation>سريان AC</translation></message>
<message><source>AC: a branch is a π section with its tap and phase shift at the from-bus</source><translation>نموذج AC: الفرع مقطع π، ومغير جهده وإزاحة طوره عند قضيب البداية</translation></message>
<message><source>ACSET, the power factor, is {1:n}</source><translation>قيمة ACSET، أي معامل القدرة، هي {1}</translation></message>
<message><source>Ab</source><translation>Ab</translation></message>
<message><source>Ac adds voltages, Mvar and losses</source><translation>يضيف AC الجهود والقدرة غير الفعالة والفواقد</translation></message>
<message><source>Accept {1}</source><translation>قبول {1}</translation></message>
<message><source>Access was denied</source><translation>رُفض الوصول</translation></message>
<message><source>Action</source><translation>الإجراء</translation></message>
<message><source>Active failure</source><translation>عطل نشط</translation></message>
<message><source>Active failure rate</source><translation>معدل الأعطال النشطة</translation></message>
<message><source>Active share</source><translation>النسبة النشطة</translation></message>
<message><source>Add &amp;note</source><translation>إضافة ملاحظة</translation></message>
<message><source>Add a load, with its peak</source><translation>أضف حملًا مع ذروته</translation></message>
<message><source>Add a row for each</source><translation>أضف صفًا لكل منها</translation></message>
<message><source>Add note</source><translation>إضافة ملاحظة</translation></message>
<message><source>Add one first</source><translation>أضف واحدًا أولًا</translation></message>
<message><source>Add one to the scheme</source><translation>أضف حملًا إلى المخطط</translation></message>
<message><source>Add one, with its capacity</source><translation>أضف وحدة مع قدرتها</translation></message>
<message><source>Add row</source><translation>إضافة صف</translation></message>
<message><source>Add station</source><translation>إضافة محطة</translation></message>
<message><source>Add {1}</source><translation>إضافة {1}</translation></message>
<message><source>Add {1} bay</source><translation>إضافة خلية {1}</translation></message>
<message><source>Added EENS</source><translation>EENS المضافة</translation></message>
<message><source>Added in pass</source><translation>أُضيف في الجولة</translation></message>
<message><source>Added in this scenario</source><translation>مضاف في هذا السيناريو</translation></message>
<message><source>Added risk</source><translation>المخاطرة المضافة</translation></message>
<message><source>Adding tearing lines</source><translation>جارٍ إضافة خطوط التجزئة</translation></message>
<message><source>Adds {1}</source><translation>يضيف {1}</translation></message>
<message><source>Adds {1} to the Profiles table</source><translation>يضيف {1} إلى جدول المنحنيات</translation></message>
<message><source>Adverse share</source><translation>نسبة الطقس السيئ</translation></message>
<message><source>Adverse spell</source><translation>فترة الطقس السيئ</translation></message>
<message><source>After a failure of {1} the AC flow has no solution, even with load shed</source><translation>بعد عطل {1} لا يوجد حل لسريان AC، حتى مع فصل الأحمال</translation></message>
<message><source>After a failure of {1} the voltage would collapse</source><translation>بعد عطل {1} سينهار الجهد</translation></message>
<message><source>After a line fails, a cold unit helps once it has started</source><translation>بعد عطل خط، تساعد الوحدة الباردة متى بدأت التشغيل</translation></message>
<message><source>After a repair</source><translation>بعد الإصلاح</translation></message>
<message><source>After correction</source><translation>بعد التصحيح</translation></message>
<message><source>After failures</source><translation>بعد الأعطال</translation></message>
<message><source>After redispatch</source><translation>بعد إعادة التوزيع</translation></message>
<message><source>After that the load stays level</source><translation>وبعدها يثبت الحمل</translation></message>
<message><source>After the network's last failure a cold unit helps once its start time has passed</source><translation>بعد آخر عطل في الشبكة، تساعد الوحدة الباردة متى انقضى زمن بدء تشغيلها</translation></message>
<message><source>After the study's year, with units as they are commissioned and retired</source><translation>بعد سنة الدراسة، مع دخول الوحدات الخدمة واستبعادها منها</translation></message>
<message><source>After this feed</source><translation>بعد هذا المسار</translation></message>
<message><source>After {1} the load outgrows a variant even with nothing failed, so it is held at {2:n} times today's</source><translation>بعد {1} يتجاوز الحمل سعة أحد البدائل حتى دون أي عطل، فثُبِّت عند {2} من حمل اليوم</translation></message>
<message><source>After {1}: isolate {2}</source><translation>بعد {1}: عزل {2}</translation></message>
<message><source>After {1}: {2} repaired</source><translation>بعد {1}: أُصلح {2}</translation></message>
<message><source>Against</source><translation>مقابل</translation></message>
<message><source>Agree a recall time, and a plan to restore the load</source><translation>اتفق على زمن إعادة للخدمة وخطة لإعادة الحمل</translation></message>
<message><source>Agree the interruption beforehand</source><translation>اتفق على الانقطاع مسبقًا</translation></message>
<message><source>Aiming the samples</source><translation>جارٍ توجيه العينات</translation></message>
<message><source>Akaike's criterion: the lowest fits best</source><translation>معيار أكايكي: الأدنى هو الأنسب</translation></message>
<message><source>Align in a column</source><translation>محاذاة في عمود</translation></message>
<message><source>Align in a row</source><translation>محاذاة في صف</translation></message>
<message><source>All</source><translation>الكل</translation></message>
<message><source>All are forced</source><translation>كلها اضطرارية</translation></message>
<message><source>All are of one element, '{1}'</source><translation>كلها لعنصر واحد، «{1}»</translation></message>
<message><source>All are planned</source><translation>كلها مبرمجة</translation></message>
<message><source>All are taken to UTC{1:n}</source><translation>حُولت كلها إلى UTC{1}</translation></message>
<message><source>All areas</source><translation>كل المناطق</translation></message>
<message><source>All but the units</source><translation>الكل عدا الوحدات</translation></message>
<message><source>All but {1:n}</source><translation>الكل عدا {1}</translation></message>
<message><source>All can be changed afterwards</source><translation>يمكن تغييرها كلها لاحقًا</translation></message>
<message><source>All contingencies</source><translation>كل حالات الطوارئ</translation></message>
<message><source>All designs</source><translation>كل التصميمات</translation></message>
<message><source>All files (*)</source><translation>كل الملفات (*)</translation></message>
<message><source>All loads</source><translation>كل الأحمال</translation></message>
<message><source>All sheets</source><translation>كل الأوراق</translation></message>
<message><source>All that the envelope was chosen from</source><translation>كل ما اختير منه الغلاف</translation></message>
<message><source>All the ties are scaled alike, and still fail</source><translation>تُغيَّر سعات خطوط الربط بنسبة واحدة، وتبقى عرضة للعطل</translation></message>
<message><source>All units</source><translation>كل الوحدات</translation></message>
<message><source>All {1:n} unknown words mean forced</source><translation>الكلمات المجهولة كلها ({1}) تعني اضطراري</translation></message>
<message><source>All {1}</source><translation>كل {1}</translation></message>
<message><source>Allow no work on or near {1}</source><translation>يُمنع أي عمل على {1} أو بالقرب منه</translation></message>
<message><source>Alone and joined</source><translation>منفردة ومرتبطة</translation></message>
<message><source>Alone, its figures are exact, by convolution</source><translation>أرقامها منفردةً دقيقة، بالالتفاف</translation></message>
<message><source>Also out</source><translation>خارج الخدمة أيضًا</translation></message>
<message><source>Always needed, it would be {1:n}</source><translation>لو كانت مطلوبة دائمًا لكان {1}</translation></message>
<message><source>Among ties that do equally well, 1 is closed first and empty last</source><translation>بين نقاط الربط المتكافئة، يُغلق صاحب الرقم 1 أولًا والفارغ أخيرًا</translation></message>
<message><source>An H has room for two lines and two transformers, and no more</source><translation>يتسع نظام H لخطين ومحولين فقط</translation></message>
<message><source>An H has two transformers, and room for two lines</source><translation>لمخطط H محولان، ومكان لخطين</translation></message>
<message><source>An address reads like tcp://host:8786</source><translation>يُكتب العنوان هكذا tcp://host:8786</translation></message>
<message><source>An appendix of the settings, and each rate's origin</source><translation>ملحق بالإعدادات ومصدر كل معدل</translation></message>
<message><source>An area helps another only from its surplus, and help may pass through a third</source><translation>لا تساعد منطقة أخرى إلا من فائضها، وقد تمر المساعدة عبر ثالثة</translation></message>
<message><source>An earlier row gives {1} another {2}</source><translation>صف سابق يعطي {1} قيمة أخرى في {2}</translation></message>
<message><source>An element is components in series</source><translation>العنصر مكوّنات على التوالي</translation></message>
<message><source>An element that is not named is up</source><translation>العنصر غير المذكور يعمل</translation></message>
<message><source>An element's availability is 1 − chargeable hours / (its hours in the period − hours taken out)</source><translation>إتاحية العنصر هي واحد ناقص نسبة الساعات المحتسبة إلى ساعاته في الفترة بعد طرح الساعات المستبعَدة</translation></message>
<message><source>An element's times to failure and to repair follow its own history where that has five failures or more, and are otherwise exponential</source><translation>تتبع أزمنة العنصر حتى العطل وللإصلاح أرشيفه إن كان فيه خمسة أعطال أو أكثر، وإلا فهي أسية</translation></message>
<message><source>An event that sheds a share of a load interrupts that share of its customers</source><translation>والحدث الذي يفصل نسبة من حمل يقطع النسبة نفسها من مشتركيه</translation></message>
<message><source>An hour</source><translation>ساعة</translation></message>
<message><source>An hour out</source><translation>ساعة الانقطاع</translation></message>
<message><source>An infeed with none is an unlimited source</source><translation>التغذية من الشبكة دون قدرة محددة مصدر غير محدود</translation></message>
<message><source>An outage has two stages</source><translation>للخروج مرحلتان</translation></message>
<message><source>An outage is taken not to disturb that flow</source><translation>يُفترض أن الخروج لا يغيّر ذلك السريان</translation></message>
<message><source>An outage of two elements is saved whole by either, so the savings do not add up</source><translation>خروج عنصرين معًا يوفره كاملًا أيٌّ منهما، فلا تُجمع الوفورات</translation></message>
<message><source>An outage that is deeper than a section within it adds the further energy that it loses</source><translation>الخروج الأعمق من مقطع داخله يضيف ما يفقده من طاقة زائدة</translation></message>
<message><source>And {1} more such notes</source><translation>و{1} أخرى من هذه الملاحظات</translation></message>
<message><source>Angle</source><translation>الزاوية</translation></message>
<message><source>Angles</source><translation>الزوايا</translation></message>
<message><source>Annual cost</source><translation>التكلفة السنوية</translation></message>
<message><source>Annual outage time</source><translation>زمن الانقطاع السنوي</translation></message>
<message><source>Annual outage time (h/yr)</source><translation>زمن الانقطاع السنوي (h/yr)</translation></message>
<message><source>Annual outage time by load point</source><translation>زمن الانقطاع السنوي حسب نقطة الحمل</translation></message>
<message><source>Annual outage time of {1}, by set</source><translation>زمن الانقطاع السنوي لـ {1}، حسب المجموعة</translation></message>
<message><source>Another profile is named '{1}'</source><translation>يوجد منحنى آخر باسم «{1}»</translation></message>
<message><source>Another question follows</source><translation>يلي ذلك سؤال آخر</translation></message>
<message><source>Another study is running</source><translation>توجد دراسة أخرى قيد التشغيل</translation></message>
<message><source>Answer</source><translation>الإجابة</translation></message>
<message><source>Appendix: inputs</source><translation>ملحق: المدخلات</translation></message>
<message><source>Appendix: inputs of {1}</source><translation>ملحق: مدخلات {1}</translation></message>
<message><source>Apply</source><translation>تطبيق</translation></message>
<message><source>Approve</source><translation>موافقة</translation></message>
<message><source>Approve it all the same</source><translation>هل توافق عليه رغم ذلك</translation></message>
<message><source>Approve outage</source><translation>الموافقة على الخروج</translation></message>
<message><source>Approved</source><translation>معتمد</translation></message>
<message><source>Approved by</source><translation>اعتماد</translation></message>
<message><source>Approved on</source><translation>أساس الاعتماد</translation></message>
<message><source>Approved to be out: {1}</source><translation>معتمد فصله: {1}</translation></message>
<message><source>Approximate</source><translation>تقريبي</translation></message>
<message><source>Apr</source><translation>أبريل</translation></message>
<message><source>April</source><translation>أبريل</translation></message>
<message><source>Are the rows outages where {1} says {2}</source><translation>هل الصفوف حالات خروج حين يكون في {1} {2}</translation></message>
<message><source>Are they all outages of that element</source><translation>هل كلها حالات خروج لذلك العنصر</translation></message>
<message><source>Area</source><translation>المنطقة</translation></message>
<message><source>Area {1}</source><translation>المنطقة {1}</translation></message>
<message><source>Areas</source><translation>المناطق</translation></message>
<message><source>Arran&amp;ge</source><translation>تنسيق</translation></message>
<message><source>As entered</source><translation>كما أُدخل</translation></message>
<message><source>As entered leaves the history out</source><translation>«كما أُدخل» يستبعد الأرشيف</translation></message>
<message><source>As estimated</source><translation>كما قُدِّر</translation></message>
<message><source>As hours of full outage</source><translation>كساعات خروج كامل</translation></message>
<message><source>As it is</source><translation>الوضع الحالي</translation></message>
<message><source>As logged</source><translation>كما سُجل</translation></message>
<message><source>As studied</source><translation>كما دُرست</translation></message>
<message><source>As the dates show</source><translation>كما تدل التواريخ</translation></message>
<message><source>As the file shows</source><translation>كما يدل الملف</translation></message>
<message><source>As the header shows</source><translation>كما يبين العنوان</translation></message>
<message><source>As the log gives it</source><translation>كما ورد في السجل</translation></message>
<message><source>As the outages give it</source><translation>كما ورد في حالات الخروج</translation></message>
<message><source>As the profile has it</source><translation>كما في المنحنى</translation></message>
<message><source>As the sheet shows</source><translation>كما تبين الورقة</translation></message>
<message><source>As the times show</source><translation>كما تدل الأوقات</translation></message>
<message><source>Assess</source><translation>تقييم</translation></message>
<message><source>Assess it again</source><translation>أعد تقييمه</translation></message>
<message><source>Assumption</source><translation>الافتراض</translation></message>
<message><source>At</source><translation>عند</translation></message>
<message><source>At 0 a device is upright and a bar is level</source><translation>عند 0 تكون المعدة رأسية والقضيب أفقيًا</translation></message>
<message><source>At 1 pu</source><translation>عند 1 pu</translation></message>
<message><source>At 1 pu; a reactor is negative</source><translation>عند 1 pu؛ والمفاعل سالب</translation></message>
<message><source>At bus</source><translation>عند القضيب</translation></message>
<message><source>At fault</source><translation>المتسبب</translation></message>
<message><source>At least so many, whatever the precision</source><translation>هذا العدد على الأقل، مهما كانت الدقة</translation></message>
<message><source>At most, in</source><translation>على الأكثر، في</translation></message>
<message><source>At once</source><translation>فورًا</translation></message>
<message><source>At the end of its life</source><translation>في نهاية عمره</translation></message>
<message><source>At the file's peak of {1:n} MW, {2} will give full capacity</source><translation>عند ذروة الملف البالغة {1} MW، يعطي {2} كامل القدرة</translation></message>
<message><source>At the peak</source><translation>عند الذروة</translation></message>
<message><source>At the peak, after redispatch</source><translation>عند الذروة، بعد إعادة التوزيع</translation></message>
<message><source>At the peak, before correction</source><translation>عند الذروة، قبل التصحيح</translation></message>
<message><source>At the peak, before redispatch</source><translation>عند الذروة، قبل إعادة التوزيع</translation></message>
<message><source>At the peak, with every unit running</source><translation>عند الذروة، وكل الوحدات عاملة</translation></message>
<message><source>At the worst moment of this loss of load</source><translation>في أسوأ لحظة من فقد الحمل هذا</translation></message>
<message><source>At today's load</source><translation>عند حمل اليوم</translation></message>
<message><source>Aug</source><translation>أغسطس</translation></message>
<message><source>August</source><translation>أغسطس</translation></message>
<message><source>Automatic is dc in each mesh whose branches have their reactance</source><translation>الاختيار التلقائي هو DC في كل حلقة لفروعها مفاعلات</translation></message>
<message><source>Automatic is dc: MW alone, with no losses</source><translation>التلقائي هو DC: قدرة فعالة فقط، بلا فواقد</translation></message>
<message><source>Automatic suits the case</source><translation>التلقائي يختار ما يناسب الحالة</translation></message>
<message><source>Automatic takes the table of redundancy sets, if it has rows</source><translation>التلقائي يأخذ جدول مجموعات التكرار الاحتياطي إن كان فيه صفوف</translation></message>
<message><source>Automatic takes whole years if there is a store</source><translation>يأخذ الاختيار التلقائي سنوات كاملة إن وُجدت وحدة تخزين</translation></message>
<message><source>Automatic taps and phase shifts are held as they stand in</source><translation>ثُبتت مغيرات الجهد وإزاحات الطور التلقائية على وضعها في</translation></message>
<message><source>Autosave failed</source><translation>تعذر الحفظ التلقائي</translation></message>
<message><source>Availability</source><translation>الإتاحية</translation></message>
<message><source>Availability against cost</source><translation>الإتاحية مقابل التكلفة</translation></message>
<message><source>Availability by {1}</source><translation>الإتاحية حسب {1}</translation></message>
<message><source>Availability factor: hours available, over the period's</source><translation>معامل الإتاحية: ساعات الإتاحة منسوبة إلى ساعات الفترة</translation></message>
<message><source>Availability report</source><translation>تقرير الإتاحية</translation></message>
<message><source>Availability reports are set against it</source><translation>تُقارن به تقارير الإتاحية</translation></message>
<message><source>Availability target</source><translation>مستهدف الإتاحية</translation></message>
<message><source>Available</source><translation>المتاح</translation></message>
<message><source>Average demand</source><translation>متوسط الحمل</translation></message>
<message><source>Average service availability index</source><translation>مؤشر متوسط إتاحية الخدمة</translation></message>
<message><source>B is</source><translation>وضع B</translation></message>
<message><source>B is “{1}”</source><translation>التشغيل B هو «{1}»</translation></message>
<message><source>B per km</source><translation>التقبلية لكل km</translation></message>
<message><source>Ba&amp;y</source><translation>الخلية</translation></message>
<message><source>Back</source><translation>رجوع</translation></message>
<message><source>Back to the map</source><translation>العودة إلى الخريطة</translation></message>
<message><source>Balances its island in a power flow</source><translation>يوازن جزيرته في سريان القدرة</translation></message>
<message><source>Bar</source><translation>القضيب</translation></message>
<message><source>Bars: {1}</source><translation>الأشرطة: {1}</translation></message>
<message><source>Base case</source><translation>الحالة الأساسية</translation></message>
<message><source>Basis</source><translation>الأساس</translation></message>
<message><source>Bay</source><translation>الخلية</translation></message>
<message><source>Bays are added to a level busbar</source><translation>تضاف الخلايا إلى قضيب أفقي</translation></message>
<message><source>Before</source><translation>قبل</translation></message>
<message><source>Before any correction</source><translation>قبل أي تصحيح</translation></message>
<message><source>Before any study but a power flow, give one to each of these wind and solar plants</source><translation>قبل أي دراسة غير سريان القدرة، أعطِ منحنى لكل من محطات الرياح والشمس هذه</translation></message>
<message><source>Before correction</source><translation>قبل التصحيح</translation></message>
<message><source>Before its first year a scenario has the case's interruptions</source><translation>للسيناريو قبل سنته الأولى انقطاعات الحالة الأساسية</translation></message>
<message><source>Before redispatch</source><translation>قبل إعادة التوزيع</translation></message>
<message><source>Before relief</source><translation>قبل المعالجة</translation></message>
<message><source>Before that: {1}</source><translation>قبل ذلك: {1}</translation></message>
<message><source>Before you approve planned work</source><translation>قبل الموافقة على عمل مخطط</translation></message>
<message><source>Before {1} the log has only outages that lasted beyond that day</source><translation>قبل {1} ليس في السجل إلا حالات خروج امتدت بعد ذلك اليوم</translation></message>
<message><source>Below 0, low capacities have the longer tail</source><translation>دون 0 يكون الذيل الأطول للقدرات المنخفضة</translation></message>
<message><source>Below zero, here first: {1}</source><translation>قيم دون الصفر، أولها هنا: {1}</translation></message>
<message><source>Bend wire</source><translation>ثني التوصيلة</translation></message>
<message><source>Bends 1</source><translation>الانحناءات 1</translation></message>
<message><source>Bends 2</source><translation>الانحناءات 2</translation></message>
<message><source>Benefit</source><translation>المنفعة</translation></message>
<message><source>Benefit and cost</source><translation>المنفعة والتكلفة</translation></message>
<message><source>Benefit and cost are present values</source><translation>المنفعة والتكلفة قيم حالية</translation></message>
<message><source>Benefit-cost ratio</source><translation>نسبة المنفعة إلى التكلفة</translation></message>
<message><source>Beside the exact figures</source><translation>مقارنة بالأرقام الدقيقة</translation></message>
<message><source>Besides its hours</source><translation>إضافة إلى ساعاته</translation></message>
<message><source>Best alone</source><translation>الأفضل منفردة</translation></message>
<message><source>Best number against the cost of outages</source><translation>أفضل عدد مقابل تكلفة الانقطاع</translation></message>
<message><source>Best number against unavailability</source><translation>أفضل عدد مقابل عدم الإتاحية</translation></message>
<message><source>Best other start</source><translation>أفضل بداية أخرى</translation></message>
<message><source>Best within the budget</source><translation>الأفضل ضمن الميزانية</translation></message>
<message><source>Best year</source><translation>أفضل سنة</translation></message>
<message><source>Best year to build</source><translation>أفضل سنة للتنفيذ</translation></message>
<message><source>Better start</source><translation>بداية أفضل</translation></message>
<message><source>Better windows</source><translation>فترات أفضل</translation></message>
<message><source>Between</source><translation>بين</translation></message>
<message><source>Between phases</source><translation>بين الأطوار</translation></message>
<message><source>Between the law and the record's own curve</source><translation>بين التوزيع ومنحنى السجل</translation></message>
<message><source>Beyond those that the failure alone would hit</source><translation>زيادة على ما يتأثر بالعطل وحده</translation></message>
<message><source>Beyond what generation alone would lose</source><translation>فوق ما يفقده التوليد وحده</translation></message>
<message><source>Billinton's test system: 11 units, 6 buses and a year of hourly load</source><translation>نظام اختبار بيلينتون: 11 وحدة و6 قضبان وسنة من الحمل الساعي</translation></message>
<message><source>Birnbaum</source><translation>بيرنباوم</translation></message>
<message><source>Blocked multi-terminal DC lines are left out</source><translation>تُهمل خطوط التيار المستمر متعددة الأطراف الموقوفة</translation></message>
<message><source>Blown</source><translation>المنصهر</translation></message>
<message><source>Both its ends are on one bus</source><translation>طرفاه على قضيب واحد</translation></message>
<message><source>Both only approximate the time to the first interruption after a start with everything sound</source><translation>وكلاهما تقريب فقط للزمن حتى أول انقطاع بعد بدء كل شيء سليمًا</translation></message>
<message><source>Both, and the split among the loads, come from a weighted subsample</source><translation>وكلاهما، مع التوزيع بين الأحمال، من عينة جزئية موزونة</translation></message>
<message><source>Bounded</source><translation>محصور</translation></message>
<message><source>Bounded figures are within it when their ranges overlap</source><translation>وتكون الأرقام المحصورة ضمنه إذا تداخل مداها</translation></message>
<message><source>Bounded: the truth lies in the range shown</source><translation>محصور: القيمة الحقيقية في المدى المبيَّن</translation></message>
<message><source>Bounds</source><translation>الحدود</translation></message>
<message><source>Boxes</source><translation>الصناديق</translation></message>
<message><source>Boxes split</source><translation>الصناديق المقسومة</translation></message>
<message><source>Branch</source><translation>الفرع</translation></message>
<message><source>Branches fail at the rates of a two-state weather model, normal and adverse</source><translation>تتعطل الفروع بمعدلات نموذج طقس ذي حالتين: عادية وسيئة</translation></message>
<message><source>Branches over their rating</source><translation>الفروع التي تتجاوز سعتها المقننة</translation></message>
<message><source>Break-even</source><translation>نقطة التعادل</translation></message>
<message><source>Breaker</source><translation>قاطع</translation></message>
<message><source>Breaker and a half</source><translation>قاطع ونصف</translation></message>
<message><source>Budget</source><translation>الميزانية</translation></message>
<message><source>Build</source><translation>بناء</translation></message>
<message><source>Built with Qt (LGPL 3)</source><translation>مبني باستخدام Qt (LGPL 3)</translation></message>
<message><source>Bus</source><translation>القضيب</translation></message>
<message><source>Bus coupler</source><translation>رابط القضبان</translation></message>
<message><source>Bus section</source><translation>مقسّم القضبان</translation></message>
<message><source>Bus {1} is given twice</source><translation>القضيب {1} مكرر</translation></message>
<message><source>Bus {1} {2}</source><translation>القضيب {1} {2}</translation></message>
<message><source>Bus's f</source><translation>تكرار القضيب f</translation></message>
<message><source>Busbar</source><translation>قضيب</translation></message>
<message><source>Buses</source><translation>القضبان</translation></message>
<message><source>Buses outside their limits</source><translation>قضبان خارج حدودها</translation></message>
<message><source>Buses that transformers or switches join are one dot, under one of their names</source><translation>القضبان التي تربطها محولات أو مفاتيح تظهر نقطة واحدة، باسم أحدها</translation></message>
<message><source>Buses, from the lowest voltage</source><translation>القضبان، بدءًا بأدنى جهد</translation></message>
<message><source>By</source><translation>عبر</translation></message>
<message><source>By hour</source><translation>حسب الساعة</translation></message>
<message><source>By load level</source><translation>حسب مستوى الحمل</translation></message>
<message><source>By month</source><translation>حسب الشهر</translation></message>
<message><source>By order</source><translation>حسب الرتبة</translation></message>
<message><source>By peak</source><translation>حسب الذروة</translation></message>
<message><source>By tearing</source><translation>بالتجزئة</translation></message>
<message><source>By tearing, {1} fails most often: {2}</source><translation>بالتجزئة، الأكثر تعطلًا {1}: {2}</translation></message>
<message><source>By the EENS that each adds</source><translation>حسب ما يضيفه كل منها إلى EENS</translation></message>
<message><source>By the history, which is used here, {1} would be out much more or less than by the outage data, which other studies use</source><translation>حسب الأرشيف المستخدم هنا، يزيد خروج {1} أو يقل كثيرًا عنه حسب بيانات الخروج التي تستخدمها الدراسات الأخرى</translation></message>
<message><source>By the rule</source><translation>بالقاعدة</translation></message>
<message><source>By the rule for unequal availabilities</source><translation>بقاعدة الإتاحيات غير المتساوية</translation></message>
<message><source>By tie capacity</source><translation>حسب سعة الربط</translation></message>
<message><source>By weather year</source><translation>حسب السنة المناخية</translation></message>
<message><source>By week</source><translation>حسب الأسبوع</translation></message>
<message><source>By {1}</source><translation>حسب {1}</translation></message>
<message><source>Cable</source><translation>كابل</translation></message>
<message><source>Calendar of planned outages</source><translation>تقويم الخروج المبرمج</translation></message>
<message><source>Calibri</source><translation>Calibri</translation></message>
<message><source>Can the network deliver it</source><translation>هل تستطيع الشبكة نقله</translation></message>
<message><source>Cancel</source><translation>إلغاء</translation></message>
<message><source>Capacity</source><translation>القدرة</translation></message>
<message><source>Capacity beyond the peak, over the peak</source><translation>القدرة الزائدة على الذروة، منسوبة إلى الذروة</translation></message>
<message><source>Capacity credit</source><translation>القدرة المعتمدة</translation></message>
<message><source>Capacity credit (ELCC)</source><translation>رصيد القدرة (ELCC)</translation></message>
<message><source>Capacity of the cut</source><translation>سعة القطع</translation></message>
<message><source>Capacity out</source><translation>القدرة الخارجة</translation></message>
<message><source>Capacity outage table (COPT)</source><translation>جدول خروج القدرة (COPT)</translation></message>
<message><source>Carries</source><translation>ينقل</translation></message>
<message><source>Cause</source><translation>السبب</translation></message>
<message><source>Cause group</source><translation>مجموعة الأسباب</translation></message>
<message><source>Cause groups</source><translation>مجموعات الأسباب</translation></message>
<message><source>Cause in the log</source><translation>السبب في السجل</translation></message>
<message><source>Caused by the network</source><translation>ما تسببه الشبكة</translation></message>
<message><source>Causes</source><translation>الأسباب</translation></message>
<message><source>Cells</source><translation>الخانات</translation></message>
<message><source>Chance (%)</source><translation>الاحتمال (%)</translation></message>
<message><source>Chance that a switch does not open when it should</source><translation>احتمال ألا يفصل المفتاح حين يجب</translation></message>
<message><source>Chance that it does not open when it should</source><translation>احتمال ألا يفصل حين يجب</translation></message>
<message><source>Change</source><translation>التغير</translation></message>
<message><source>Change note</source><translation>تغيير الملاحظة</translation></message>
<message><source>Change period</source><translation>تغيير الفترة</translation></message>
<message><source>Change scenario</source><translation>تغيير السيناريو</translation></message>
<message><source>Change the request</source><translation>تعديل الطلب</translation></message>
<message><source>Change the request {1}</source><translation>تعديل الطلب {1}</translation></message>
<message><source>Change the schedule, or set Dispatch to rescaled</source><translation>غيّر البرنامج، أو اجعل توزيع التوليد «متناسب»</translation></message>
<message><source>Change unit model</source><translation>تغيير نموذج الوحدة</translation></message>
<message><source>Change {1}</source><translation>تغيير {1}</translation></message>
<message><source>Changed on disk</source><translation>تغيّر على القرص</translation></message>
<message><source>Changes</source><translation>التغييرات</translation></message>
<message><source>Changes {1}</source><translation>يغيّر {1}</translation></message>
<message><source>Chargeable</source><translation>المحتسب</translation></message>
<message><source>Chart</source><translation>الرسم البياني</translation></message>
<message><source>Chart data</source><translation>بيانات الرسوم</translation></message>
<message><source>Charts</source><translation>الرسوم البيانية</translation></message>
<message><source>Cheapest</source><translation>الأرخص</translation></message>
<message><source>Cheapest over its life</source><translation>الأرخص على مدى عمره</translation></message>
<message><source>Check</source><translation>فحص</translation></message>
<message><source>Check it against the station, its interlocks and its safety rules before you sign it</source><translation>راجعها على المحطة وتعشيقاتها وقواعد السلامة فيها قبل التوقيع</translation></message>
<message><source>Check that the breaker of {1} at bus {2} is open</source><translation>تأكد من أن قاطع {1} عند القضيب {2} مفصول</translation></message>
<message><source>Check that the work on {1} has ended, and that all are clear</source><translation>تأكد من انتهاء العمل على {1} ومن ابتعاد جميع العاملين</translation></message>
<message><source>Check that {1} is closed</source><translation>تأكد من أن {1} في وضع التوصيل</translation></message>
<message><source>Check that {1} is dead</source><translation>تأكد من عدم وجود جهد على {1}</translation></message>
<message><source>Check that {1} is open</source><translation>تأكد من أن {1} في وضع الفتح</translation></message>
<message><source>Check the capacity of</source><translation>راجع قدرة</translation></message>
<message><source>Check the dates, or complete the file</source><translation>راجع التواريخ أو أكمل الملف</translation></message>
<message><source>Check the design with the failure modes</source><translation>تحقق من التصميم بدراسة أنماط الأعطال</translation></message>
<message><source>Check the outage data of {1}</source><translation>راجع بيانات خروج {1}</translation></message>
<message><source>Check the units' dispatch</source><translation>راجع توزيع التوليد على الوحدات</translation></message>
<message><source>Checked by</source><translation>مراجعة</translation></message>
<message><source>Choose a folder for the CSV tables</source><translation>اختر مجلدًا لجداول CSV</translation></message>
<message><source>Choose a logo</source><translation>اختيار شعار</translation></message>
<message><source>Choose a question in the toolbar, and press Run</source><translation>اختر سؤالاً من شريط الأدوات، ثم اضغط تشغيل</translation></message>
<message><source>Choose another folder</source><translation>اختر مجلدًا آخر</translation></message>
<message><source>Choose another name, or add --overwrite to replace it</source><translation>اختر اسمًا آخر، أو أضف --overwrite لاستبداله</translation></message>
<message><source>Choose the rates</source><translation>اختيار المعدلات</translation></message>
<message><source>Chosen</source><translation>المختار</translation></message>
<message><source>Class</source><translation>الفئة</translation></message>
<message><source>Class by {1}</source><translation>الفئات حسب {1}</translation></message>
<message><source>Classes</source><translation>الفئات</translation></message>
<message><source>Clear cells</source><translation>مسح الخانات</translation></message>
<message><source>Clear its end for all</source><translation>امسح نهايتها لحساب الكل</translation></message>
<message><source>Clear its end to count them</source><translation>امسح نهايتها لتُحسب</translation></message>
<message><source>Clear that end on the Outage history tab to report them</source><translation>امسح تلك النهاية في تبويب «أرشيف الخروج» لتدخل في التقرير</translation></message>
<message><source>Clear the filter to add rows</source><translation>امسح المرشح لإضافة صفوف</translation></message>
<message><source>Cleared at the source</source><translation>فُصل عند المصدر</translation></message>
<message><source>Click one to go there</source><translation>انقر إحداها للانتقال إليها</translation></message>
<message><source>Close</source><translation>إغلاق</translation></message>
<message><source>Close breaker {1}</source><translation>وصّل القاطع {1}</translation></message>
<message><source>Close disconnector {1}</source><translation>أغلق السكينة {1}</translation></message>
<message><source>Close the breaker of {1} at bus {2}</source><translation>وصّل قاطع {1} عند القضيب {2}</translation></message>
<message><source>Close {1} first</source><translation>أغلق {1} أولًا</translation></message>
<message><source>Closed switches merge their buses</source><translation>تدمج المفاتيح المغلقة قضبانها</translation></message>
<message><source>Closing priority</source><translation>أولوية الإغلاق</translation></message>
<message><source>Coal</source><translation>فحم</translation></message>
<message><source>Colour by</source><translation>التلوين حسب</translation></message>
<message><source>Colour by voltage</source><translation>التلوين حسب الجهد</translation></message>
<message><source>Column</source><translation>العمود</translation></message>
<message><source>Column {1} is not in MW, but its numbers are taken as MW</source><translation>العمود {1} ليس بوحدة MW، لكن أرقامه عُدَّت بوحدة MW</translation></message>
<message><source>Column {1} is taken as the element, by what it holds</source><translation>أُخذ العمود {1} على أنه العنصر، بحسب محتواه</translation></message>
<message><source>Column {1} names no unit, so it is taken as hours</source><translation>لا يذكر العمود {1} وحدة، فعُدَّ بالساعات</translation></message>
<message><source>Column {1} shows deratings, but nothing gives the units' capacity</source><translation>يبين العمود {1} خفضًا للقدرة، ولا شيء يعطي قدرة الوحدات</translation></message>
<message><source>Combined cycle</source><translation>دورة مركبة</translation></message>
<message><source>Commissioned</source><translation>دخول الخدمة</translation></message>
<message><source>Commit the units</source><translation>جدولة الوحدات</translation></message>
<message><source>Commitment</source><translation>جدولة الوحدات</translation></message>
<message><source>Committed beyond the load</source><translation>المشغَّل فوق الحمل</translation></message>
<message><source>Common header: boilers and turbines</source><translation>مجمّع مشترك: غلايات وتوربينات</translation></message>
<message><source>Common headers</source><translation>المجمّعات المشتركة</translation></message>
<message><source>Common mode</source><translation>عطل مشترك</translation></message>
<message><source>Common mode {1} takes out {2}</source><translation>العطل المشترك {1} يُخرج {2}</translation></message>
<message><source>Common modes</source><translation>الأعطال المشتركة</translation></message>
<message><source>Common seeds</source><translation>البذور المشتركة</translation></message>
<message><source>Compare</source><translation>مقارنة</translation></message>
<message><source>Compare two runs</source><translation>مقارنة تشغيلين</translation></message>
<message><source>Comparison</source><translation>المقارنة</translation></message>
<message><source>Comparison of two runs</source><translation>مقارنة تشغيلين</translation></message>
<message><source>Components</source><translation>المكوّنات</translation></message>
<message><source>Components fail and are repaired independently; each is out a share q = λ/(λ + μ) of the time, with λ its failure rate and μ = 8760/repair time</source><translation>تتعطل المكوّنات وتُصلح مستقلة؛ ونسبة خروج كل منها q = λ/(λ + μ) من الزمن، حيث λ معدل أعطاله و μ هي 8760 مقسومة على زمن الإصلاح</translation></message>
<message><source>Components in series form an element, with λ = Σ λ and r = Σ λ·r / λ</source><translation>المكوّنات على التوالي تكوّن عنصرًا، فيه λ = Σ λ و r = Σ λ·r / λ</translation></message>
<message><source>Compose a report</source><translation>إعداد تقرير</translation></message>
<message><source>Composite reliability (Monte Carlo)</source><translation>الموثوقية المركبة (مونت كارلو)</translation></message>
<message><source>Composite reliability (Monte Carlo) counts them all</source><translation>ودراسة الموثوقية المركبة (مونت كارلو) تحسبها كلها</translation></message>
<message><source>Computed in {1:n} s</source><translation>حُسب في {1} ثانية</translation></message>
<message><source>Condition</source><translation>شرط</translation></message>
<message><source>Condition or limit</source><translation>الشرط أو الحد</translation></message>
<message><source>Connect</source><translation>توصيل</translation></message>
<message><source>Connect to the end of a winding, not to the star point</source><translation>وصّل بطرف أحد الملفات، لا بنقطة النجمة</translation></message>
<message><source>Connection</source><translation>التوصيل</translation></message>
<message><source>Constant-current and constant-admittance loads are taken at 1 pu voltage</source><translation>تُؤخذ أحمال التيار الثابت والسماحية الثابتة عند جهد 1 pu</translation></message>
<message><source>Content</source><translation>المحتوى</translation></message>
<message><source>Contents</source><translation>المحتويات</translation></message>
<message><source>Contingencies</source><translation>حالات الطوارئ</translation></message>
<message><source>Contingencies to N-{1}</source><translation>حالات الطوارئ حتى N-{1}</translation></message>
<message><source>Contingency analysis (N-1, N-2)</source><translation>تحليل حالات الطوارئ (N-1, N-2)</translation></message>
<message><source>Continue</source><translation>متابعة</translation></message>
<message><source>Contribution of the elements</source><translation>إسهام العناصر</translation></message>
<message><source>Contribution of the outages</source><translation>إسهام حالات الخروج</translation></message>
<message><source>Converged</source><translation>تقارب</translation></message>
<message><source>Convergence</source><translation>التقارب</translation></message>
<message><source>Convert its numbers, and name it {1}</source><translation>حوّل أرقامه وسمّه {1}</translation></message>
<message><source>Converter</source><translation>مغيّر</translation></message>
<message><source>Coordinate the two</source><translation>نسّق بينهما</translation></message>
<message><source>Cop&amp;y this scenario</source><translation>نسخ هذا السيناريو</translation></message>
<message><source>Copy</source><translation>نسخ</translation></message>
<message><source>Copy one first</source><translation>انسخ جزءًا أولًا</translation></message>
<message><source>Cores</source><translation>الأنوية</translation></message>
<message><source>Correct it first, or agree a wider limit</source><translation>صحّحه أولًا، أو اتفق على حد أوسع</translation></message>
<message><source>Correlation of {1}-day peaks</source><translation>ارتباط ذروات كل {1} يوم</translation></message>
<message><source>Correlation r</source><translation>الارتباط r</translation></message>
<message><source>Correlation, {1}-day peaks</source><translation>الارتباط، ذروات كل {1} يوم</translation></message>
<message><source>Correlations</source><translation>الارتباطات</translation></message>
<message><source>Cost</source><translation>التكلفة</translation></message>
<message><source>Cost ({1})</source><translation>التكلفة ({1})</translation></message>
<message><source>Cost of a set against its units</source><translation>تكلفة المجموعة مقابل عدد وحداتها</translation></message>
<message><source>Cost of an hour out</source><translation>تكلفة ساعة الانقطاع</translation></message>
<message><source>Cost of an hour out, over a unit's price</source><translation>تكلفة ساعة الانقطاع منسوبة إلى سعر الوحدة</translation></message>
<message><source>Cost of interruptions</source><translation>تكلفة الانقطاعات</translation></message>
<message><source>Cost of partial loss</source><translation>تكلفة الفقد الجزئي</translation></message>
<message><source>Cost saved</source><translation>التكلفة الموفَّرة</translation></message>
<message><source>Cost saved if it never failed</source><translation>التكلفة الموفَّرة لو لم يتعطل</translation></message>
<message><source>Cost saved if it never failed ({1})</source><translation>التكلفة الموفَّرة لو لم يتعطل ({1})</translation></message>
<message><source>Cost-benefit analysis of scenarios</source><translation>تحليل التكلفة والمنفعة للسيناريوهات</translation></message>
<message><source>Cost-optimal redundancy</source><translation>التكرار الاحتياطي الأمثل تكلفةً</translation></message>
<message><source>Costs of the scenarios</source><translation>تكاليف السيناريوهات</translation></message>
<message><source>Could not work out {1}</source><translation>تعذر حساب {1}</translation></message>
<message><source>Count</source><translation>العدد</translation></message>
<message><source>Count hidden rows</source><translation>احتساب الصفوف المخفية</translation></message>
<message><source>Count struck-through rows</source><translation>احتساب الصفوف المشطوبة</translation></message>
<message><source>Count unlogged branches</source><translation>حساب الفروع غير المسجلة</translation></message>
<message><source>Counted as lost</source><translation>يُعد مفقودًا</translation></message>
<message><source>Counted from the start of the load profile</source><translation>يُعد من بداية منحنى الحمل</translation></message>
<message><source>Counts</source><translation>الأعداد</translation></message>
<message><source>Counts as</source><translation>يُحسب</translation></message>
<message><source>Credit of</source><translation>القدرة المعتمدة من</translation></message>
<message><source>Crews</source><translation>فرق الصيانة</translation></message>
<message><source>Crews a station</source><translation>الفرق لكل محطة</translation></message>
<message><source>Criterion</source><translation>المعيار</translation></message>
<message><source>Critical states</source><translation>الحالات الحرجة</translation></message>
<message><source>Criticality</source><translation>الحرجية</translation></message>
<message><source>Criticality of the elements</source><translation>حرجية العناصر</translation></message>
<message><source>Criticality over all loads (%)</source><translation>الحرجية على كل الأحمال (%)</translation></message>
<message><source>Cu&amp;t</source><translation>قص</translation></message>
<message><source>Cumulative frequency</source><translation>التكرار التراكمي</translation></message>
<message><source>Cumulative probability</source><translation>الاحتمال التراكمي</translation></message>
<message><source>Cumulative probability of the capacity</source><translation>الاحتمال التراكمي للقدرة</translation></message>
<message><source>Currency</source><translation>العملة</translation></message>
<message><source>Customer average interruption duration index</source><translation>مؤشر متوسط مدة الانقطاع للمشترك</translation></message>
<message><source>Customers</source><translation>المشتركون</translation></message>
<message><source>Customers served</source><translation>عدد المشتركين</translation></message>
<message><source>Cut</source><translation>قص</translation></message>
<message><source>Cut sets listed</source><translation>مجموعات القطع المدرجة</translation></message>
<message><source>Cut sets of up to this many elements are listed</source><translation>تُدرج مجموعات القطع حتى هذا العدد من العناصر</translation></message>
<message><source>Cut-sum frequency</source><translation>التكرار بمجموع القطع</translation></message>
<message><source>Cut-sum unavailability</source><translation>عدم الإتاحية بمجموع القطع</translation></message>
<message><source>Cutoff</source><translation>حد الإهمال</translation></message>
<message><source>DC bus</source><translation>قضيب تيار مستمر</translation></message>
<message><source>DC flow</source><translation>سريان DC</translation></message>
<message><source>DC link</source><translation>وصلة تيار مستمر</translation></message>
<message><source>DC: every voltage is 1 pu, and a branch carries (angle difference − phase shift)/(x·tap)</source><translation>DC: كل جهد 1 pu، ويحمل الفرع (فرق الزاوية − إزاحة الطور)/(x·tap)</translation></message>
<message><source>Daily or continuous</source><translation>يومي أو متواصل</translation></message>
<message><source>Daily peak</source><translation>الذروة اليومية</translation></message>
<message><source>Dask scheduler</source><translation>مجدول Dask</translation></message>
<message><source>Data</source><translation>البيانات</translation></message>
<message><source>Data range</source><translation>مدى البيانات</translation></message>
<message><source>Date</source><translation>التاريخ</translation></message>
<message><source>Dates</source><translation>التواريخ</translation></message>
<message><source>Day</source><translation>اليوم</translation></message>
<message><source>Day first: 31/12/2022</source><translation>اليوم أولًا: 31/12/2022</translation></message>
<message><source>Day of the peak</source><translation>يوم الذروة</translation></message>
<message><source>Days</source><translation>أيام</translation></message>
<message><source>Days at or above</source><translation>الأيام عند هذا الحمل أو فوقه</translation></message>
<message><source>Days of the typical year</source><translation>أيام السنة النمطية</translation></message>
<message><source>Dec</source><translation>ديسمبر</translation></message>
<message><source>December</source><translation>ديسمبر</translation></message>
<message><source>Decide later</source><translation>تأجيل القرار</translation></message>
<message><source>Decision</source><translation>القرار</translation></message>
<message><source>Deemed available</source><translation>يُعد متاحًا</translation></message>
<message><source>Deeper and rarer contingencies are left out, so the indices are lower bounds</source><translation>تُترك حالات الطوارئ الأعمق والأندر، فالمؤشرات حدود دنيا</translation></message>
<message><source>Degree</source><translation>الدرجة</translation></message>
<message><source>Degree {1}</source><translation>الدرجة {1}</translation></message>
<message><source>Del</source><translation>Del</translation></message>
<message><source>Del; Backspace</source><translation>Del; Backspace</translation></message>
<message><source>Delay</source><translation>التأجيل</translation></message>
<message><source>Delayed share</source><translation>النسبة المؤجلة</translation></message>
<message><source>Delete</source><translation>حذف</translation></message>
<message><source>Delete it, or give it another id</source><translation>احذفه أو أعطه معرّفًا آخر</translation></message>
<message><source>Delete rows</source><translation>حذف الصفوف</translation></message>
<message><source>Delete scenario</source><translation>حذف السيناريو</translation></message>
<message><source>Delete what lies far outside its tables</source><translation>احذف ما يقع بعيدًا خارج جداوله</translation></message>
<message><source>Delete {1}</source><translation>حذف {1}</translation></message>
<message><source>Demand</source><translation>الطلب</translation></message>
<message><source>Demand lost</source><translation>الطلب المفقود</translation></message>
<message><source>Demand not supplied (EDNS)</source><translation>الطلب غير المغذى (EDNS)</translation></message>
<message><source>Derated</source><translation>بقدرة مخفضة</translation></message>
<message><source>Derated states</source><translation>حالات خفض القدرة</translation></message>
<message><source>Derating</source><translation>تخفيض القدرة</translation></message>
<message><source>Deratings</source><translation>خفض القدرة</translation></message>
<message><source>Deratings are counted apart</source><translation>تُحسب حالات خفض القدرة منفصلة</translation></message>
<message><source>Design</source><translation>التصميم</translation></message>
<message><source>Designs</source><translation>التصميمات</translation></message>
<message><source>Diagram</source><translation>المخطط</translation></message>
<message><source>Diagram notes</source><translation>ملاحظات المخطط</translation></message>
<message><source>Diagrams</source><translation>المخططات</translation></message>
<message><source>Diameter position</source><translation>موضع في القطر</translation></message>
<message><source>Did you mean '{1}'</source><translation>هل تقصد «{1}»</translation></message>
<message><source>Difference</source><translation>الفرق</translation></message>
<message><source>Discard</source><translation>حذف</translation></message>
<message><source>Discard the unsaved work on {1}</source><translation>هل يُحذف العمل غير المحفوظ في {1}</translation></message>
<message><source>Disconnector</source><translation>سكينة</translation></message>
<message><source>Discount rate</source><translation>معدل الخصم</translation></message>
<message><source>Discounted, with its interruptions</source><translation>بالقيمة الحالية، مع انقطاعاته</translation></message>
<message><source>Dispatch</source><translation>توزيع التوليد</translation></message>
<message><source>Dispatchable load</source><translation>حمل قابل للتحكم</translation></message>
<message><source>Distributed generation is taken off the load of</source><translation>طُرح التوليد الموزع من حمل</translation></message>
<message><source>Distributions</source><translation>التوزيعات</translation></message>
<message><source>Document</source><translation>الوثيقة</translation></message>
<message><source>Document number</source><translation>رقم الوثيقة</translation></message>
<message><source>Does the load repeat from year to year</source><translation>هل يتكرر نمط الحمل من سنة إلى أخرى</translation></message>
<message><source>Does {1} number the revisions of a notice</source><translation>هل يرقّم {1} مراجعات الإشعار</translation></message>
<message><source>Don't save</source><translation>عدم الحفظ</translation></message>
<message><source>Double breaker</source><translation>قاطع مزدوج</translation></message>
<message><source>Double bus, double breaker</source><translation>قضبان مزدوجة بقاطعين</translation></message>
<message><source>Double busbar 220/66 kV</source><translation>قضبان مزدوجة 220/66 kV</translation></message>
<message><source>Double busbar with coupler</source><translation>قضبان مزدوجة برابط</translation></message>
<message><source>Double outages</source><translation>خروج مزدوج</translation></message>
<message><source>Double-click a day to request one</source><translation>انقر يومًا مرتين لطلب فصل</translation></message>
<message><source>Double-click a station first</source><translation>انقر مرتين على محطة أولًا</translation></message>
<message><source>Double-click an outage to assess it again</source><translation>انقر خروجًا مرتين لإعادة تقييمه</translation></message>
<message><source>Double-click it to open its sheet</source><translation>انقرها مرتين لفتح ورقتها</translation></message>
<message><source>Double-click to edit</source><translation>انقر مرتين للتحرير</translation></message>
<message><source>Double-click to open this station</source><translation>انقر مرتين لفتح هذه المحطة</translation></message>
<message><source>Down</source><translation>التوقف</translation></message>
<message><source>Drag a bar to move it</source><translation>اسحب شريطًا لنقله</translation></message>
<message><source>Drag from an open end to another end, or to a busbar, to connect them</source><translation>للتوصيل، اسحب من طرف حر إلى طرف آخر أو إلى قضيب</translation></message>
<message><source>Drag it onto the diagram, or click here and then there</source><translation>اسحبه إلى المخطط، أو انقر هنا ثم هناك</translation></message>
<message><source>Drag it to another week</source><translation>اسحبه إلى أسبوع آخر</translation></message>
<message><source>Dragging a bar fills this in</source><translation>سحب الشريط يملأ هذه الخانة</translation></message>
<message><source>Draw a link with none as a switch</source><translation>ارسم الوصلة التي لا مفاعلة لها مفتاحًا</translation></message>
<message><source>Draw a station or a network</source><translation>ارسم محطة أو شبكة</translation></message>
<message><source>Draw it</source><translation>رسمه</translation></message>
<message><source>Draw station</source><translation>رسم المحطة</translation></message>
<message><source>Drawing</source><translation>اللوحة</translation></message>
<message><source>Drawing the pages</source><translation>جارٍ رسم الصفحات</translation></message>
<message><source>Drawn and judged</source><translation>ما سُحب وقُيِّم</translation></message>
<message><source>Draws</source><translation>السحبات</translation></message>
<message><source>Duplicate</source><translation>تكرار</translation></message>
<message><source>Duplicate id: '{1}' is already used in {2}</source><translation>رمز مكرر: «{1}» مستخدم بالفعل في {2}</translation></message>
<message><source>Duplicate {1}: '{2}' is already used</source><translation>تكرار في {1}: «{2}» مستخدم بالفعل</translation></message>
<message><source>Duplicate {1}: '{2}' is already used in {3}</source><translation>تكرار في {1}: «{2}» مستخدم بالفعل في {3}</translation></message>
<message><source>Duration</source><translation>المدة</translation></message>
<message><source>Duration (h)</source><translation>المدة (ساعة)</translation></message>
<message><source>Duration curve</source><translation>منحنى الاستدامة</translation></message>
<message><source>Duration curve of daily peaks</source><translation>منحنى استدامة الذروات اليومية</translation></message>
<message><source>Duration of loss of load</source><translation>مدة فقد الحمل</translation></message>
<message><source>Duration over</source><translation>مدة فوق</translation></message>
<message><source>Durations</source><translation>المدد</translation></message>
<message><source>During a repair</source><translation>أثناء إصلاح</translation></message>
<message><source>During maintenance</source><translation>أثناء صيانة</translation></message>
<message><source>Duty cycles</source><translation>دورات التشغيل</translation></message>
<message><source>E&amp;nd</source><translation>النهاية</translation></message>
<message><source>E&amp;xit</source><translation>إنهاء</translation></message>
<message><source>EDNS, at least</source><translation>EDNS، على الأقل</translation></message>
<message><source>EDNS, at most</source><translation>EDNS، على الأكثر</translation></message>
<message><source>EENS (MWh)</source><translation>EENS (MWh)</translation></message>
<message><source>EENS (MWh/yr)</source><translation>EENS (MWh/yr)</translation></message>
<message><source>EENS and its cost leave out {1} ({2}) with no demand given</source><translation>لا تشمل الطاقة غير المغذاة وتكلفتها {1} ({2}) بلا طلب محدد</translation></message>
<message><source>EENS by area</source><translation>EENS حسب المنطقة</translation></message>
<message><source>EENS by cause</source><translation>EENS حسب السبب</translation></message>
<message><source>EENS by contingency</source><translation>EENS حسب حالة الطوارئ</translation></message>
<message><source>EENS by load point</source><translation>EENS حسب نقطة الحمل</translation></message>
<message><source>EENS counts partial loss too</source><translation>وتحسب EENS الفقد الجزئي أيضًا</translation></message>
<message><source>EENS criterion</source><translation>معيار EENS</translation></message>
<message><source>EENS falls to the failed elements in proportion to what each one's repair would save</source><translation>وتوزَّع EENS على العناصر المتعطلة بنسبة ما يوفره إصلاح كل منها</translation></message>
<message><source>EENS from partial loss</source><translation>EENS من الفقد الجزئي</translation></message>
<message><source>EENS is {1} MWh/yr</source><translation>الطاقة المتوقعة غير المغذاة EENS تساوي {1} MWh/yr</translation></message>
<message><source>EENS is {1}, whether the areas are alone or joined</source><translation>الطاقة غير المغذاة EENS تساوي {1}، سواء انفردت المناطق أم ترابطت</translation></message>
<message><source>EENS priced at the value of lost load (VOLL)</source><translation>الطاقة غير المغذاة مسعّرة بقيمة الحمل المفقود (VOLL)</translation></message>
<message><source>EENS saved</source><translation>الوفر في EENS</translation></message>
<message><source>EENS saved if it never failed ({1})</source><translation>الطاقة الموفَّرة لو لم يتعطل ({1})</translation></message>
<message><source>EENS with it</source><translation>EENS معه</translation></message>
<message><source>EENS without it</source><translation>EENS بدونه</translation></message>
<message><source>EENS without storage</source><translation>EENS دون تخزين</translation></message>
<message><source>EENS, alone and joined</source><translation>EENS، منفردة ومترابطة</translation></message>
<message><source>EENS, areas alone</source><translation>EENS، المناطق منفردة</translation></message>
<message><source>EENS, areas joined</source><translation>EENS، المناطق مترابطة</translation></message>
<message><source>EENS, first order</source><translation>EENS، الرتبة الأولى</translation></message>
<message><source>EENS, generation</source><translation>EENS، التوليد</translation></message>
<message><source>EENS, network</source><translation>EENS، الشبكة</translation></message>
<message><source>EFOR on demand: over the hours in which it was needed</source><translation>EFOR عند الطلب: على الساعات التي احتيج إليها فيها</translation></message>
<message><source>ELCC is the added load that brings EENS back to what it was</source><translation>ELCC هو الحمل المضاف الذي يعيد EENS إلى ما كانت عليه</translation></message>
<message><source>Each</source><translation>كل منها</translation></message>
<message><source>Each active failure is also listed with one and with two stuck breakers</source><translation>ويُدرج كل عطل نشط أيضًا مع فشل قاطع واحد وقاطعين في الفصل</translation></message>
<message><source>Each area is one bus: the lines inside it neither fail nor limit</source><translation>كل منطقة قضيب واحد: خطوطها الداخلية لا تتعطل ولا تقيّد</translation></message>
<message><source>Each as study:table, joined by spaces</source><translation>كل منها بصيغة study:table، تفصلها مسافات</translation></message>
<message><source>Each bus is fed through its tree, and again through the tearing lines, pass by pass</source><translation>يُغذى كل قضيب عبر شجرته، ثم عبر خطوط التجزئة، جولة بعد جولة</translation></message>
<message><source>Each carries up to its rating either way, and is out when it, one of its buses or a common mode fails</source><translation>ينقل كل منها حتى سعته المقننة في الاتجاهين، ويخرج بعطله أو عطل أحد قضيبيه أو عطل مشترك</translation></message>
<message><source>Each day is taken at its peak load</source><translation>يؤخذ كل يوم عند حمل ذروته</translation></message>
<message><source>Each day shows the risk that its approved outages add: !</source><translation>يعرض كل يوم المخاطرة التي تضيفها طلبات الفصل المعتمدة فيه: !</translation></message>
<message><source>Each ends in a grid infeed</source><translation>ينتهي كل منها بتغذية من الشبكة</translation></message>
<message><source>Each ends in a load</source><translation>كل منها ينتهي بحمل</translation></message>
<message><source>Each has one seed for all the variants</source><translation>لكل منها بذرة واحدة لكل البدائل</translation></message>
<message><source>Each hour and each change is judged afresh</source><translation>تُقيَّم كل ساعة وكل تغير من جديد</translation></message>
<message><source>Each index of run B is set against the same index of run A</source><translation>يُقارن كل مؤشر في التشغيل B بنظيره في التشغيل A</translation></message>
<message><source>Each is a station with its own</source><translation>كل منها محطة لها عنصرها</translation></message>
<message><source>Each is an outage, or the first row of one</source><translation>كل منها خروج، أو أول صفوف خروج</translation></message>
<message><source>Each is more available than every cheaper design</source><translation>كل منها أعلى إتاحية من كل تصميم أرخص</translation></message>
<message><source>Each is turned into the mean MW of its interval</source><translation>حُوِّلت كل قيمة إلى متوسط القدرة بوحدة MW خلال فترتها</translation></message>
<message><source>Each island is balanced by its slack bus, or with none in service by its largest plant</source><translation>يوازن كلَّ جزيرة قضيبُ اتزانها، أو أكبر محطاتها إن لم يكن في الخدمة</translation></message>
<message><source>Each of {1:n} {2} outages {3}</source><translation>كل خروج من {1} حالات {2} {3}</translation></message>
<message><source>Each outage</source><translation>كل خروج</translation></message>
<message><source>Each point is the peak of this many days</source><translation>كل نقطة هي ذروة هذا العدد من الأيام</translation></message>
<message><source>Each rate is the sum of the five after it</source><translation>كل معدل هو مجموع الخمسة التي تليه</translation></message>
<message><source>Each row has its own</source><translation>لكل صف فقده</translation></message>
<message><source>Each row is a momentary outage</source><translation>كل صف خروج لحظي</translation></message>
<message><source>Each row is about one of the {1}, and none is left</source><translation>كل صف يخص واحدًا من {1}، ولم يبق منها شيء</translation></message>
<message><source>Each row is still out</source><translation>كل صف ما زال خارجًا</translation></message>
<message><source>Each simulated figure stands before the one that it was drawn from</source><translation>يسبق كلُّ رقم محاكى الرقمَ الذي سُحب منه</translation></message>
<message><source>Each single further failure, in the hour of the window that is worst for it</source><translation>كل عطل إضافي منفرد، في أسوأ ساعة له من الفترة</translation></message>
<message><source>Each state is judged by a DC power flow within the branches' ratings</source><translation>تُفحص كل حالة بسريان قدرة DC ضمن السعات المقننة للفروع</translation></message>
<message><source>Each state is judged by the transport model: flows obey the ratings alone</source><translation>تُفحص كل حالة بنموذج النقل: لا يتقيد السريان إلا بالسعات المقننة</translation></message>
<message><source>Each state sheds the least load that it can</source><translation>يُفصل في كل حالة أقل حمل ممكن</translation></message>
<message><source>Each takes the name of its sheet or heading</source><translation>يأخذ كل صف اسم ورقته أو عنوانه</translation></message>
<message><source>Each unit's overhaul is whole weeks in a row, within the year</source><translation>عمرة كل وحدة أسابيع كاملة متتالية داخل السنة</translation></message>
<message><source>Each variant is judged by the study {1}</source><translation>يُقيَّم كل بديل بدراسة {1}</translation></message>
<message><source>Each was assessed in full</source><translation>قُيّمت كل منها تقييمًا كاملًا</translation></message>
<message><source>Each year per unit of its own peak</source><translation>كل سنة منسوبة إلى ذروتها</translation></message>
<message><source>Each year starts afresh</source><translation>تبدأ كل سنة من جديد</translation></message>
<message><source>Each year starts afresh in the steady state, so the years are independent; the 95 % intervals allow for rare, heavy years, but not for error in the data</source><translation>تبدأ كل سنة من جديد في الحالة المستقرة، فالسنوات مستقلة؛ وتراعي فترات الثقة 95% السنوات الشديدة النادرة، لا خطأ البيانات</translation></message>
<message><source>Each year's daily peaks are made per unit of that year's peak, without 29 February</source><translation>تُنسب الذروات اليومية لكل سنة إلى ذروتها، دون 29 فبراير</translation></message>
<message><source>Earlier</source><translation>السابق</translation></message>
<message><source>Earliest start</source><translation>أبكر بداية</translation></message>
<message><source>Earth</source><translation>تأريض</translation></message>
<message><source>Earth {1}</source><translation>ضع الأرضي على {1}</translation></message>
<message><source>East is positive</source><translation>الشرق موجب</translation></message>
<message><source>Edit this drawing</source><translation>تحرير هذا الرسم</translation></message>
<message><source>Edited</source><translation>معدَّل</translation></message>
<message><source>Effective load carrying capability: its capacity credit</source><translation>القدرة الفعلية على حمل الأحمال: رصيد قدرته</translation></message>
<message><source>Efficiency</source><translation>الكفاءة</translation></message>
<message><source>Effort</source><translation>جهد البحث</translation></message>
<message><source>Electrical data</source><translation>البيانات الكهربائية</translation></message>
<message><source>Element</source><translation>العنصر</translation></message>
<message><source>Element by {1}</source><translation>العناصر حسب {1}</translation></message>
<message><source>Elements</source><translation>العناصر</translation></message>
<message><source>Elements down</source><translation>العناصر المتوقفة</translation></message>
<message><source>Elements in parallel form a set, and a load is down when all the elements of one of its sets are</source><translation>العناصر على التوازي تكوّن مجموعة، وينقطع الحمل حين تتوقف كل عناصر إحدى مجموعاته</translation></message>
<message><source>Elements out longest</source><translation>العناصر الأطول خروجًا</translation></message>
<message><source>Elements that are not listed are taken as never failing</source><translation>يُفترض أن العناصر غير المدرجة لا تتعطل</translation></message>
<message><source>Emergency rating</source><translation>سعة الطوارئ</translation></message>
<message><source>Empty if it cannot be recalled</source><translation>فارغ إن تعذرت الإعادة للخدمة</translation></message>
<message><source>Empty if it falls short, and is held</source><translation>فارغ إن لم يكفِ، فيُعلَّق</translation></message>
<message><source>Empty if it fits in none</source><translation>فارغ إن لم يدخل في أي منها</translation></message>
<message><source>Empty it to plan anew</source><translation>أفرغها للتخطيط من جديد</translation></message>
<message><source>Empty lists 2, or 1 in a large network, and samples the rest</source><translation>إن تُرك فارغًا تُسرد الرتبة 2، أو 1 في الشبكة الكبيرة، وتؤخذ عينات من الباقي</translation></message>
<message><source>Empty means 1</source><translation>الفراغ يعني 1</translation></message>
<message><source>Empty means 1 h</source><translation>الفراغ يعني ساعة واحدة</translation></message>
<message><source>Empty means 2, or 1 in a large network</source><translation>الفراغ يعني 2، أو 1 في الشبكة الكبيرة</translation></message>
<message><source>Empty means all</source><translation>الفراغ يعني الكل</translation></message>
<message><source>Empty means all loads together</source><translation>الفراغ يعني كل الأحمال معًا</translation></message>
<message><source>Empty means any</source><translation>الفراغ يعني أيًّا منها</translation></message>
<message><source>Empty means as far as a few seconds' work goes</source><translation>الفراغ يعني ما يُنجز في بضع ثوانٍ</translation></message>
<message><source>Empty means as many as the chosen design has</source><translation>الفراغ يعني عدد وحدات التصميم المختار</translation></message>
<message><source>Empty means as they are rated</source><translation>الفراغ يعني سعاتها المقننة</translation></message>
<message><source>Empty means at once</source><translation>الفراغ يعني فورًا</translation></message>
<message><source>Empty means by the network's size</source><translation>الفراغ يعني حسب حجم الشبكة</translation></message>
<message><source>Empty means by their peaks</source><translation>الفراغ يعني حسب ذرواتها</translation></message>
<message><source>Empty means every load</source><translation>الفراغ يعني كل الأحمال</translation></message>
<message><source>Empty means every pair</source><translation>الفراغ يعني كل الأزواج</translation></message>
<message><source>Empty means every year, or 4 for a network or a sampled study</source><translation>الفراغ يعني كل سنة، أو 4 للشبكات ودراسات المعاينة</translation></message>
<message><source>Empty means from the merit order</source><translation>الفراغ يعني من أولوية التشغيل</translation></message>
<message><source>Empty means its km or MVA</source><translation>الفراغ يعني طوله km أو سعته MVA</translation></message>
<message><source>Empty means no limit</source><translation>الفراغ يعني بلا حد</translation></message>
<message><source>Empty means still out</source><translation>الفراغ يعني أنه ما زال خارجًا</translation></message>
<message><source>Empty means that it cannot be done</source><translation>الفراغ يعني تعذر ذلك</translation></message>
<message><source>Empty means that of the profiles' start, or this year</source><translation>الفراغ يعني سنة بداية المنحنيات، أو السنة الحالية</translation></message>
<message><source>Empty means that the maintenance plan chooses</source><translation>الفراغ يعني أن خطة الصيانة هي التي تختار</translation></message>
<message><source>Empty means the earliest first year of a scenario</source><translation>الفراغ يعني أبكر سنة أولى لسيناريو</translation></message>
<message><source>Empty means the end of the history's last day</source><translation>الفراغ يعني نهاية آخر يوم في الأرشيف</translation></message>
<message><source>Empty means the first day of the history</source><translation>الفراغ يعني أول يوم في الأرشيف</translation></message>
<message><source>Empty means the largest</source><translation>الفراغ يعني الأكبر</translation></message>
<message><source>Empty means the largest unit</source><translation>الفراغ يعني أكبر وحدة</translation></message>
<message><source>Empty means the load's average demand at its cost per kWh</source><translation>الفراغ يعني متوسط طلب الحمل بتكلفته لكل kWh</translation></message>
<message><source>Empty means the longest life among the scenarios, or 25</source><translation>الفراغ يعني أطول عمر بين السيناريوهات، أو 25</translation></message>
<message><source>Empty means the longest, and among equals a load's</source><translation>الفراغ يعني الأطول، وعند التساوي منحنى حمل</translation></message>
<message><source>Empty means the one that holds the id</source><translation>الفراغ يعني الجدول الذي فيه الرمز</translation></message>
<message><source>Empty means the one with these elements and dates, or a new one</source><translation>الفراغ يعني الطلب الذي له هذه العناصر والتواريخ، أو طلبًا جديدًا</translation></message>
<message><source>Empty means the overview</source><translation>الفراغ يعني الشبكة العامة</translation></message>
<message><source>Empty means the project's</source><translation>الفراغ يعني قيمة المشروع</translation></message>
<message><source>Empty means the study's setting</source><translation>الفراغ يعني إعداد الدراسة</translation></message>
<message><source>Empty means the sum of the loads' peaks</source><translation>الفراغ يعني مجموع ذروات الأحمال</translation></message>
<message><source>Empty means the sum over the loads</source><translation>الفراغ يعني المجموع على الأحمال</translation></message>
<message><source>Empty means the whole days that the log spans</source><translation>الفراغ يعني الأيام الكاملة التي يغطيها السجل</translation></message>
<message><source>Empty means the whole history</source><translation>الفراغ يعني الأرشيف كله</translation></message>
<message><source>Empty means the wind, the solar and the storage, each apart</source><translation>الفراغ يعني الرياح والطاقة الشمسية والتخزين، كلًّا على حدة</translation></message>
<message><source>Empty means the years that are compared</source><translation>الفراغ يعني سنوات المقارنة</translation></message>
<message><source>Empty means today</source><translation>الفراغ يعني اليوم</translation></message>
<message><source>Empty means until further notice</source><translation>الفراغ يعني حتى إشعار آخر</translation></message>
<message><source>Empty means until the precision</source><translation>الفراغ يعني حتى بلوغ الدقة</translation></message>
<message><source>Empty means until the precision, or 100,000 at most</source><translation>الفراغ يعني حتى بلوغ الدقة، أو 100,000 على الأكثر</translation></message>
<message><source>Empty means until the precision, or 200,000</source><translation>الفراغ يعني حتى بلوغ الدقة، أو 200,000</translation></message>
<message><source>Empty means until the precision, or 50 million</source><translation>الفراغ يعني حتى بلوغ الدقة، أو 50 مليونًا</translation></message>
<message><source>Empty until the user names it</source><translation>فارغ حتى يسميه المستخدم</translation></message>
<message><source>Empty where there are too many to count</source><translation>فارغ حيث تكون أكثر من أن تُعد</translation></message>
<message><source>End</source><translation>النهاية</translation></message>
<message><source>End less start over the rows used, before any merging or cutting</source><translation>النهاية ناقص البداية للصفوف المستخدمة، قبل أي دمج أو قطع</translation></message>
<message><source>Energy</source><translation>الطاقة</translation></message>
<message><source>Energy not supplied</source><translation>الطاقة غير المغذاة</translation></message>
<message><source>Energy not supplied (EENS)</source><translation>الطاقة غير المغذاة (EENS)</translation></message>
<message><source>Energy not supplied (ENS)</source><translation>الطاقة غير المغذاة (ENS)</translation></message>
<message><source>Energy not supplied (MWh)</source><translation>الطاقة غير المغذاة (MWh)</translation></message>
<message><source>Energy not supplied with the work, less that without it</source><translation>الطاقة غير المغذاة مع العمل، ناقص قيمتها بدونه</translation></message>
<message><source>Energy not supplied: the MW lost times their hours</source><translation>الطاقة غير المغذاة: القدرة المفقودة مضروبة في ساعاتها</translation></message>
<message><source>Energy saved</source><translation>الطاقة الموفَّرة</translation></message>
<message><source>Energy share lost (LOEP)</source><translation>احتمال فقد الطاقة (LOEP)</translation></message>
<message><source>Enlarge</source><translation>توسيع</translation></message>
<message><source>Enlarge: give the diagram the room of the headline figures</source><translation>توسيع: إعطاء المخطط مساحة الأرقام الرئيسية</translation></message>
<message><source>Entered rate</source><translation>المعدل المُدخل</translation></message>
<message><source>Entered rates alone</source><translation>المعدلات المُدخلة وحدها</translation></message>
<message><source>Entered repair</source><translation>الإصلاح المُدخل</translation></message>
<message><source>Envelope</source><translation>الغلاف</translation></message>
<message><source>Epsilon</source><translation>إبسيلون</translation></message>
<message><source>Equal units</source><translation>وحدات متساوية</translation></message>
<message><source>Equipment type</source><translation>طراز المعدة</translation></message>
<message><source>Equipment types</source><translation>طرازات المعدات</translation></message>
<message><source>Equivalent</source><translation>المكافئ</translation></message>
<message><source>Equivalent availability (EAF)</source><translation>الإتاحية المكافئة (EAF)</translation></message>
<message><source>Equivalent availability factor: AF less the deratings</source><translation>معامل الإتاحية المكافئ: AF مطروحًا منه خفض القدرة</translation></message>
<message><source>Equivalent forced outage rate: with forced deratings</source><translation>معدل الخروج الاضطراري المكافئ: مع خفض القدرة الاضطراري</translation></message>
<message><source>Equivalents</source><translation>المكافئات</translation></message>
<message><source>Estimate</source><translation>التقدير</translation></message>
<message><source>Estimated, with its 95 % interval</source><translation>مقدَّر، مع فترة الثقة 95%</translation></message>
<message><source>Even after correction, at some load</source><translation>حتى بعد التصحيح، عند حمل ما</translation></message>
<message><source>Even with nothing failed, the demand exceeds what {1} can carry, by {2:n} MW</source><translation>حتى دون أي عطل، يتجاوز الطلب سعة {1} بمقدار {2} MW</translation></message>
<message><source>Even without the work there is no supply to {1}</source><translation>لا توجد تغذية لـ {1} حتى دون العمل</translation></message>
<message><source>Event</source><translation>الحدث</translation></message>
<message><source>Event id</source><translation>رمز الحدث</translation></message>
<message><source>Events</source><translation>الأحداث</translation></message>
<message><source>Events listed</source><translation>الأحداث المدرجة</translation></message>
<message><source>Events that leave a path too weak for the demand</source><translation>أحداث تترك مسارًا أضعف من الطلب</translation></message>
<message><source>Every contingency up to the order is judged at the peak: first with the units on their schedule, where the others make up for a lost one by their spare capacity; and then after the best redispatch</source><translation>تُفحص كل حالة طوارئ حتى الرتبة المحددة عند الذروة: أولًا والوحدات على برنامجها، وتعوّض الباقياتُ الوحدةَ المفقودة بقدرتها الفائضة؛ ثم بعد أفضل إعادة توزيع للتوليد</translation></message>
<message><source>Every failure is listed, alone and while another element is out</source><translation>يُدرج كل عطل، منفردًا وأثناء خروج عنصر آخر</translation></message>
<message><source>Every figure allows for that</source><translation>وكل الأرقام تراعي ذلك</translation></message>
<message><source>Every kind of outage that was judged, by EENS, then by the load shed, then by loading</source><translation>كل أنواع الخروج التي فُحصت، مرتبة حسب EENS، ثم الحمل المفصول، ثم التحميل</translation></message>
<message><source>Every line, transformer, switch and unit has its outage data already</source><translation>لكل خط ومحول ومفتاح ووحدة بيانات خروج بالفعل</translation></message>
<message><source>Every load is held at its peak throughout the period</source><translation>يُثبَّت كل حمل عند ذروته طوال الفترة</translation></message>
<message><source>Every row is a whole outage</source><translation>كل صف خروج كامل</translation></message>
<message><source>Every row is an outage</source><translation>كل صف حالة خروج</translation></message>
<message><source>Every row is from the same states</source><translation>كل الصفوف من الحالات نفسها</translation></message>
<message><source>Every row was used as it stands</source><translation>استُخدم كل صف كما هو</translation></message>
<message><source>Every seed gives the same difference</source><translation>كل البذور تعطي الفرق نفسه</translation></message>
<message><source>Every single further failure is tried in the hours that are worst for each part of the grid, and each branch and bus is compared with itself without the work: its loading and voltage before anyone acts, and then the least load shed</source><translation>يُجرَّب كل عطل إضافي منفرد في أسوأ الساعات لكل جزء من الشبكة، ويُقارن كل فرع وقضيب بنفسه دون العمل: تحميله وجهده قبل أي تدخل، ثم أقل فصل للأحمال</translation></message>
<message><source>Every switch counts as closed, ties too</source><translation>تُعد كل المفاتيح مغلقة، ومنها نقاط الربط</translation></message>
<message><source>Every year drawn</source><translation>كل سنوات العينة</translation></message>
<message><source>Ex&amp;port the case</source><translation>تصدير حالة الدراسة</translation></message>
<message><source>Exact</source><translation>دقيق</translation></message>
<message><source>Exact for the model and its data</source><translation>دقيق للنموذج وبياناته</translation></message>
<message><source>Exact means exact for the rates given, which have an uncertainty of their own</source><translation>الدقة هنا هي للمعدلات المعطاة، ولهذه عدم يقين خاص بها</translation></message>
<message><source>Exact unavailability</source><translation>عدم الإتاحية الدقيق</translation></message>
<message><source>Exact, without storage</source><translation>دقيق، بدون تخزين</translation></message>
<message><source>Exactly so many</source><translation>هذا العدد بالضبط</translation></message>
<message><source>Examples</source><translation>أمثلة</translation></message>
<message><source>Exceedance curve of the yearly loss</source><translation>منحنى تجاوز الفقد السنوي</translation></message>
<message><source>Excel &amp;workbook</source><translation>مصنف Excel</translation></message>
<message><source>Excel had taken the day for the month in some dates</source><translation>قرأ Excel اليوم على أنه الشهر في بعض التواريخ</translation></message>
<message><source>Excel has taken the day for the month wherever it could</source><translation>قرأ Excel اليوم على أنه الشهر حيثما أمكن</translation></message>
<message><source>Excel workbook</source><translation>مصنف Excel</translation></message>
<message><source>Excluded</source><translation>المستبعَد</translation></message>
<message><source>Expected demand not supplied, over all the hours</source><translation>الطلب المتوقع غير المغذى، على جميع الساعات</translation></message>
<message><source>Expected energy not supplied</source><translation>الطاقة المتوقعة غير المغذاة</translation></message>
<message><source>Expected energy not supplied in these dates, with the outage less without it</source><translation>الطاقة المتوقع عدم تغذيتها في هذه التواريخ، مع الخروج مطروحًا منها دونه</translation></message>
<message><source>Expected in the window, with the work</source><translation>المتوقعة في الفترة، مع العمل</translation></message>
<message><source>Exponential</source><translation>أسي</translation></message>
<message><source>Export or print the &amp;diagram</source><translation>تصدير المخطط أو طباعته</translation></message>
<message><source>Export or print the diagram</source><translation>تصدير المخطط أو طباعته</translation></message>
<message><source>Export the case</source><translation>تصدير حالة الدراسة</translation></message>
<message><source>Export the diagram</source><translation>تصدير المخطط</translation></message>
<message><source>Export the diagram to have them all</source><translation>صدّر المخطط لتحصل عليها كلها</translation></message>
<message><source>Exports</source><translation>يصدِّر</translation></message>
<message><source>E{1} or E{2}</source><translation>E{1} أو E{2}</translation></message>
<message><source>F&amp;it</source><translation>ملاءمة</translation></message>
<message><source>F; Ctrl+0</source><translation>F; Ctrl+0</translation></message>
<message><source>FACTS devices are left out</source><translation>أُهملت أجهزة FACTS</translation></message>
<message><source>Failed starts</source><translation>فشل بدء التشغيل</translation></message>
<message><source>Fails</source><translation>لا يجتاز</translation></message>
<message><source>Fails {1}, for {2}</source><translation>يتعطل {1}، لمدة {2}</translation></message>
<message><source>Failure</source><translation>العطل</translation></message>
<message><source>Failure frequency, by tearing and true</source><translation>تكرار الأعطال، بالتجزئة والحقيقي</translation></message>
<message><source>Failure mode</source><translation>نمط العطل</translation></message>
<message><source>Failure modes</source><translation>أنماط الأعطال</translation></message>
<message><source>Failure modes and effects (FMEA)</source><translation>أنماط الأعطال وآثارها (FMEA)</translation></message>
<message><source>Failure modes and effects analysis</source><translation>تحليل أنماط الأعطال وآثارها</translation></message>
<message><source>Failure rate</source><translation>معدل الأعطال</translation></message>
<message><source>Failure rates</source><translation>معدلات الأعطال</translation></message>
<message><source>Failure rates, with 95 % intervals</source><translation>معدلات الأعطال، مع فترات الثقة 95%</translation></message>
<message><source>Failures</source><translation>الأعطال</translation></message>
<message><source>Failures a year</source><translation>الأعطال سنويًا</translation></message>
<message><source>Failures and repairs in all the years</source><translation>الأعطال والإصلاحات في كل السنوات</translation></message>
<message><source>Failures by {1}</source><translation>الأعطال حسب {1}</translation></message>
<message><source>Failures during planned maintenance count, but the load that the work itself cuts does not</source><translation>تُحسب الأعطال أثناء الصيانة المخططة، ولا يُحسب الحمل الذي تفصله الأعمال نفسها</translation></message>
<message><source>Failures observed</source><translation>الأعطال المرصودة</translation></message>
<message><source>Failures per 8760 h in service</source><translation>الأعطال لكل 8760 ساعة خدمة</translation></message>
<message><source>Failures predicted</source><translation>الأعطال المتوقعة</translation></message>
<message><source>Failures that leave too weak a path</source><translation>أعطال تترك مسارًا لا تكفي سعته</translation></message>
<message><source>Far breaker</source><translation>القاطع البعيد</translation></message>
<message><source>Fate</source><translation>المآل</translation></message>
<message><source>Fault</source><translation>العطل</translation></message>
<message><source>Feb</source><translation>فبراير</translation></message>
<message><source>February</source><translation>فبراير</translation></message>
<message><source>Feed</source><translation>مسار التغذية</translation></message>
<message><source>Feed {1}</source><translation>مسار التغذية {1}</translation></message>
<message><source>Feeder</source><translation>مغذٍّ</translation></message>
<message><source>Feeder bays</source><translation>خلايا المغذيات</translation></message>
<message><source>Feeds</source><translation>مسارات التغذية</translation></message>
<message><source>File</source><translation>الملف</translation></message>
<message><source>File not found</source><translation>الملف غير موجود</translation></message>
<message><source>Fill down</source><translation>تعبئة لأسفل</translation></message>
<message><source>Fill in &amp;typical outage rates</source><translation>ملء معدلات خروج نمطية</translation></message>
<message><source>Fill in the buses' column Area</source><translation>املأ عمود «المنطقة» للقضبان</translation></message>
<message><source>Filled {1}</source><translation>استُكمل {1}</translation></message>
<message><source>Filter rows</source><translation>ترشيح الصفوف</translation></message>
<message><source>Find</source><translation>بحث</translation></message>
<message><source>Find (Ctrl+F)</source><translation>بحث (Ctrl+F)</translation></message>
<message><source>Finding</source><translation>ما تبيَّن</translation></message>
<message><source>Finding the columns</source><translation>جارٍ التعرف على الأعمدة</translation></message>
<message><source>Finding the true frequency</source><translation>جارٍ حساب التكرار الحقيقي</translation></message>
<message><source>Fingerprint</source><translation>البصمة</translation></message>
<message><source>Fingerprint of its inputs: {1}</source><translation>بصمة المدخلات: {1}</translation></message>
<message><source>First move about {1:n} MW from {2} to {3}</source><translation>انقل أولًا نحو {1} MW من {2} إلى {3}</translation></message>
<message><source>First start those units, and load them until no power crosses to the island</source><translation>شغّل تلك الوحدات أولًا، وحمّلها حتى لا تعبر أي قدرة إلى الجزيرة</translation></message>
<message><source>First year</source><translation>السنة الأولى</translation></message>
<message><source>Fisher's interval</source><translation>فترة فيشر</translation></message>
<message><source>Fits</source><translation>المواءمات</translation></message>
<message><source>Fitting</source><translation>جارٍ المواءمة</translation></message>
<message><source>Flow</source><translation>السريان</translation></message>
<message><source>Flow model</source><translation>نموذج السريان</translation></message>
<message><source>Flows</source><translation>السريانات</translation></message>
<message><source>For</source><translation>لمدة</translation></message>
<message><source>For SAIFI and SAIDI</source><translation>لحساب SAIFI و SAIDI</translation></message>
<message><source>For a month, a quarter or a year of the outage history</source><translation>لشهر أو ربع سنة أو سنة من سجل الخروج</translation></message>
<message><source>For a network</source><translation>للشبكة</translation></message>
<message><source>For a station, a feeder or a grid of stations, with its protection and switching</source><translation>لمحطة أو مغذٍّ أو شبكة محطات، مع الوقاية والمناورات</translation></message>
<message><source>For an overload</source><translation>بسبب التحميل الزائد</translation></message>
<message><source>For bounds on the LOLP of a small network, without sampling</source><translation>لحدّي LOLP في شبكة صغيرة، دون أخذ عينات</translation></message>
<message><source>For how long this load is reached or exceeded</source><translation>مدة بلوغ هذا الحمل أو تجاوزه</translation></message>
<message><source>For its switching time an active failure (a short circuit) takes out its protection zone, or more if breakers stick, and a passive failure its element alone</source><translation>طوال زمن المناورة يُخرج العطل النشط (القصر) منطقة وقايته، أو أكثر إن فشلت قواطع في الفصل، ويُخرج العطل الخامل عنصره وحده</translation></message>
<message><source>For maintenance; in no index</source><translation>للصيانة؛ خارج المؤشرات</translation></message>
<message><source>For one set alone and no interest, n units cost n + β·qⁿ times a unit's price, with β = 8760 × life × an hour's cost / the price</source><translation>لمجموعة واحدة ودون فائدة، تكلّف n وحدة n + β·qⁿ من سعر الوحدة، حيث β هي 8760 في العمر في تكلفة الساعة على السعر</translation></message>
<message><source>For one state of the network, with the elements that you take out</source><translation>لحالة واحدة للشبكة، مع العناصر التي تخرجها</translation></message>
<message><source>For several elements, type their ids with ; between</source><translation>لعدة عناصر، اكتب رموزها وبينها ;</translation></message>
<message><source>For system minutes</source><translation>لحساب دقائق النظام</translation></message>
<message><source>For the LOLE and EENS of the units against the load, without the network</source><translation>لحساب LOLE وEENS للوحدات مقابل الحمل، دون الشبكة</translation></message>
<message><source>For the LOLE and EENS of units and lines together, at each load point</source><translation>لحساب LOLE وEENS للوحدات والخطوط معاً، عند كل نقطة حمل</translation></message>
<message><source>For the average load (/yr)</source><translation>للحمل في المتوسط (سنويًا)</translation></message>
<message><source>For the best design within it</source><translation>لإيجاد أفضل تصميم في حدودها</translation></message>
<message><source>For the load that waits longest</source><translation>للحمل الأطول انتظارًا</translation></message>
<message><source>For the months kept free, the year's overhauls are spread evenly over the other months, as whole units drawn at random, and the risk is averaged over the draws</source><translation>لحساب الشهور الخالية، توزَّع عمرات السنة بالتساوي على باقي الشهور، وحداتٍ كاملة تُختار عشوائيًا، ويؤخذ متوسط المخاطرة على السحبات</translation></message>
<message><source>For the precision that was asked for</source><translation>للدقة المطلوبة</translation></message>
<message><source>For the rest of the repair the element is isolated, and all else is reclosed</source><translation>وفي بقية زمن الإصلاح يُعزل العنصر ويُعاد توصيل كل ما عداه</translation></message>
<message><source>For {1} until {2}</source><translation>لمدة {1} حتى {2}</translation></message>
<message><source>Forbidden</source><translation>محظور</translation></message>
<message><source>Forced</source><translation>اضطراري</translation></message>
<message><source>Forced outage</source><translation>الخروج الاضطراري</translation></message>
<message><source>Forced outage rate</source><translation>معدل الخروج الاضطراري</translation></message>
<message><source>Forced outage rate (EFOR)</source><translation>الخروج الاضطراري المكافئ (EFOR)</translation></message>
<message><source>Forced outage rate: forced hours over the hours that were not planned outage</source><translation>معدل الخروج الاضطراري: نسبة ساعاته إلى الساعات التي لم تكن خروجًا مبرمجًا</translation></message>
<message><source>Forced outage rate: over the forced and service hours</source><translation>معدل الخروج الاضطراري: منسوبًا إلى ساعاته وساعات الخدمة</translation></message>
<message><source>Forced outage rate: the share of its capacity that is out</source><translation>معدل الخروج الاضطراري: نسبة ما هو خارج الخدمة من قدرتها</translation></message>
<message><source>Forced outage time</source><translation>زمن الخروج الاضطراري</translation></message>
<message><source>Forced outages</source><translation>حالات الخروج الاضطراري</translation></message>
<message><source>Forced outages that began in the period</source><translation>حالات الخروج الاضطراري التي بدأت في الفترة</translation></message>
<message><source>Forced outages too short to count, such as reclosures</source><translation>حالات خروج اضطراري أقصر من أن تُحسب، مثل إعادة التوصيل</translation></message>
<message><source>Forced outages: {1:n}</source><translation>حالات الخروج الاضطراري: {1}</translation></message>
<message><source>Forced, Planned, or Reserve for a unit that is not needed</source><translation>اضطراري أو مبرمج، أو احتياطي لوحدة غير مطلوبة</translation></message>
<message><source>Forced, observed</source><translation>الاضطراري المرصود</translation></message>
<message><source>Forced, predicted</source><translation>الاضطراري المتوقع</translation></message>
<message><source>Forecast peak</source><translation>الذروة المتوقعة</translation></message>
<message><source>Forget my answers</source><translation>نسيان إجاباتي</translation></message>
<message><source>Format</source><translation>الصيغة</translation></message>
<message><source>Formats 1 and 2 are read</source><translation>تُقرأ الصيغتان 1 و2</translation></message>
<message><source>Free months</source><translation>الشهور الخالية</translation></message>
<message><source>Frequencies and durations are withheld; {1} on it</source><translation>حُجبت التكرارات والمدد؛ و{1} عليه</translation></message>
<message><source>Frequency</source><translation>التكرار</translation></message>
<message><source>Frequency by tearing</source><translation>التكرار بالتجزئة</translation></message>
<message><source>Frequency, first order</source><translation>التكرار، الرتبة الأولى</translation></message>
<message><source>Fri</source><translation>الجمعة</translation></message>
<message><source>Friday</source><translation>الجمعة</translation></message>
<message><source>From</source><translation>من</translation></message>
<message><source>From a &amp;template</source><translation>من قالب</translation></message>
<message><source>From a source to the load</source><translation>من مصدر إلى الحمل</translation></message>
<message><source>From bus</source><translation>من القضيب</translation></message>
<message><source>From cold to full output</source><translation>من البارد إلى الإنتاج الكامل</translation></message>
<message><source>From each element's own history where that has five failures or more; or always from its rates</source><translation>من أرشيف كل عنصر إن كان فيه خمسة أعطال أو أكثر؛ أو من معدلاته دائمًا</translation></message>
<message><source>From every state of its boilers and turbines</source><translation>من كل حالات غلاياتها وتوربيناتها</translation></message>
<message><source>From here on there are {1:n} more {2}, treated alike</source><translation>من هنا فصاعدًا {1} أخرى من {2}، عوملت بالمثل</translation></message>
<message><source>From hour</source><translation>من الساعة</translation></message>
<message><source>From its cell or its type</source><translation>من خليته أو من طرازه</translation></message>
<message><source>From its island's slack</source><translation>عن قضيب اتزان جزيرته</translation></message>
<message><source>From its type, {1}</source><translation>من طرازه، {1}</translation></message>
<message><source>From one cause</source><translation>من سبب واحد</translation></message>
<message><source>From partial loss</source><translation>من الفقد الجزئي</translation></message>
<message><source>From single failures alone</source><translation>من الأعطال المفردة وحدها</translation></message>
<message><source>From the capacity table</source><translation>من جدول القدرات</translation></message>
<message><source>From the equal units that stand for it</source><translation>من الوحدات المتساوية التي تمثلها</translation></message>
<message><source>From the input, to check the simulation against</source><translation>من المدخلات، لمراجعة المحاكاة عليها</translation></message>
<message><source>From the states known to lose load</source><translation>من الحالات المعروف أنها تفقد حملًا</translation></message>
<message><source>From this simulation, with its 95 % interval</source><translation>من هذه المحاكاة، مع فترة الثقة 95 %</translation></message>
<message><source>From week {1}, the {2} of {3} would {4}</source><translation>ابتداءً من الأسبوع {1}، عمرة {3} ({2}) {4}</translation></message>
<message><source>From {1}</source><translation>من {1}</translation></message>
<message><source>From {1} for {2}</source><translation>من {1} لمدة {2}</translation></message>
<message><source>From {1} on</source><translation>من {1} فصاعدًا</translation></message>
<message><source>From {1} to {2}: {3:n} h</source><translation>من {1} إلى {2}: {3} ساعة</translation></message>
<message><source>From {1} until {2}</source><translation>من {1} حتى {2}</translation></message>
<message><source>From {1}, availability{2} was {3}</source><translation>من {1}، بلغت الإتاحية{2} {3}</translation></message>
<message><source>From {1}, no hour counts towards availability</source><translation>من {1}، لا تدخل أي ساعة في حساب الإتاحية</translation></message>
<message><source>From {1}, {2} had {3}, with {4:n} h of forced outage</source><translation>من {1}، سُجل على {2} {3}، بخروج اضطراري مدته {4} ساعة</translation></message>
<message><source>Fuse</source><translation>مصهر</translation></message>
<message><source>Fussell-Vesely</source><translation>فوسيل-فيسلي</translation></message>
<message><source>Gas</source><translation>غاز</translation></message>
<message><source>General</source><translation>General</translation></message>
<message><source>Generalized rate</source><translation>المعدل المعمَّم</translation></message>
<message><source>Generalized rates of the nodes</source><translation>المعدلات المعمَّمة للعقد</translation></message>
<message><source>Generation</source><translation>التوليد</translation></message>
<message><source>Generation adequacy (LOLE)</source><translation>كفاية التوليد (LOLE)</translation></message>
<message><source>Generation adequacy (Monte Carlo)</source><translation>كفاية التوليد (مونت كارلو)</translation></message>
<message><source>Generation and transmission</source><translation>التوليد والنقل</translation></message>
<message><source>Generation behind it exceeds its demand, which may be negative</source><translation>التوليد خلفه يفوق طلبه، فيجوز أن يكون الطلب سالبًا</translation></message>
<message><source>Generation causes all of the EENS</source><translation>يسبب التوليد كل الطاقة غير المغذاة</translation></message>
<message><source>Generation causes nearly all of the EENS</source><translation>يسبب التوليد كل الطاقة غير المغذاة تقريبًا</translation></message>
<message><source>Generation causes {1:n} % of the EENS</source><translation>يسبب التوليد {1} % من الطاقة غير المغذاة</translation></message>
<message><source>Generation is what a perfect network would lose; transmission is what the real one adds</source><translation>التوليد هو ما تفقده شبكة مثالية؛ والنقل ما تضيفه الشبكة الفعلية</translation></message>
<message><source>Generator</source><translation>مولد</translation></message>
<message><source>Generator maintenance schedule</source><translation>جدول صيانة وحدات التوليد</translation></message>
<message><source>Generators at load buses (IDE 1) give fixed MW and Mvar</source><translation>المولدات عند قضبان الأحمال (IDE 1) تعطي قيم MW و Mvar ثابتة</translation></message>
<message><source>Generators that only draw power are taken as firm loads</source><translation>المولدات التي تسحب قدرة فقط تُعامل كأحمال ثابتة</translation></message>
<message><source>Generators that only draw power are taken as firm loads of -Pg, or else -Pmin</source><translation>المولدات التي تسحب قدرة فقط تُعامل كأحمال ثابتة قيمتها سالب Pg، وإلا سالب Pmin</translation></message>
<message><source>Generators that regulate a remote bus hold their own instead</source><translation>المولدات التي تنظم قضيبًا بعيدًا تنظم قضيبها بدلًا منه</translation></message>
<message><source>Generic connectors are taken as disconnectors</source><translation>تُعامل الموصلات العامة كسكاكين</translation></message>
<message><source>Get failure rates from an outage log sheet</source><translation>استخرج معدلات الأعطال من سجل الخروج</translation></message>
<message><source>Give a failure rate and a repair time, or an unavailability between 0 and 1</source><translation>أدخل معدل أعطال وزمن إصلاح، أو عدم إتاحية بين 0 و1</translation></message>
<message><source>Give a smaller epsilon to go on, or use the study composite</source><translation>أدخل إبسيلون أصغر للمتابعة، أو استخدم دراسة «التوليد والشبكة»</translation></message>
<message><source>Give both spells of weather to count them</source><translation>أدخل فترتي الطقس لحسابها</translation></message>
<message><source>Give both the start and the end</source><translation>أدخل البداية والنهاية معًا</translation></message>
<message><source>Give it dates to answer it</source><translation>حدد تواريخه للبت فيه</translation></message>
<message><source>Give it its area</source><translation>حدد منطقته</translation></message>
<message><source>Give it its own</source><translation>حدد له منطقة خاصة</translation></message>
<message><source>Give local times without one</source><translation>أدخل الأوقات المحلية بدونها</translation></message>
<message><source>Give none to a station that other stations feed</source><translation>اجعلها صفرًا لمحطة تغذيها محطات أخرى</translation></message>
<message><source>Give one for each</source><translation>أدخل خطًا لكل قطب</translation></message>
<message><source>Give one, or use the flow transport</source><translation>أدخلها، أو استخدم نموذج النقل</translation></message>
<message><source>Give that, or clear the profile</source><translation>أدخلها، أو امسح المنحنى</translation></message>
<message><source>Give the hours that {1} is needed and idle; or give it, and the units before it, a merit order</source><translation>أدخل ساعات طلب {1} وساعات توقفها؛ أو أدخل لها وللوحدات التي قبلها أولوية تشغيل</translation></message>
<message><source>Give the loads their demand and customers, under Tables, to get SAIFI, SAIDI, EENS and the check of the ratings</source><translation>أدخل طلب الأحمال ومشتركيها، في الجداول، للحصول على SAIFI و SAIDI و EENS وفحص السعات المقننة</translation></message>
<message><source>Give the period if the log covers more</source><translation>حدد الفترة إن كان السجل يغطي أكثر</translation></message>
<message><source>Give the period that it covers: From and up to on the Outage history tab, or --from and --to</source><translation>حدِّد الفترة التي يغطيها: «من» و«حتى» في تبويب «أرشيف الخروج»، أو --from و --to</translation></message>
<message><source>Give the year of its first value</source><translation>حدد سنة قيمته الأولى</translation></message>
<message><source>Give them one, or set one</source><translation>أدخلها للأحمال، أو حددها في الإعدادات</translation></message>
<message><source>Given MTTF</source><translation>MTTF المعطى</translation></message>
<message><source>Given MTTR</source><translation>MTTR المعطى</translation></message>
<message><source>Given rate</source><translation>المعدل المُدخَل</translation></message>
<message><source>Given unavailability</source><translation>عدم الإتاحية المعطاة</translation></message>
<message><source>Go ahead</source><translation>موافقة</translation></message>
<message><source>Go ahead with conditions</source><translation>موافقة بشروط</translation></message>
<message><source>Go ahead with conditions: {1} may be taken out</source><translation>موافقة بشروط: يجوز إخراج {1}</translation></message>
<message><source>Go ahead: taking {1} out passes every check</source><translation>موافقة: يجتاز إخراج {1} كل الفحوص</translation></message>
<message><source>Go ahead: taking {1} out passes the checks that could be made</source><translation>موافقة: فصل {1} يجتاز الفحوص التي أمكن إجراؤها</translation></message>
<message><source>Going through the hours</source><translation>جارٍ المرور على الساعات</translation></message>
<message><source>Grey figures come from its type; type over them to give your own</source><translation>الأرقام الرمادية من طرازه؛ اكتب فوقها لإدخال أرقامك</translation></message>
<message><source>Grey italics are typical, or from its type</source><translation>القيم الرمادية المائلة نمطية أو من نوع العنصر</translation></message>
<message><source>Grid behind {1}</source><translation>الشبكة خلف {1}</translation></message>
<message><source>Grid infeed</source><translation>تغذية من الشبكة</translation></message>
<message><source>Groups weighted in different measures are joined by their numbers of elements</source><translation>تُجمع المجموعات المرجَّحة بمقاييس مختلفة حسب أعداد عناصرها</translation></message>
<message><source>Growth</source><translation>النمو</translation></message>
<message><source>Growth starts from it</source><translation>يبدأ النمو منها</translation></message>
<message><source>Guide</source><translation>الدليل</translation></message>
<message><source>Guides</source><translation>الأدلة</translation></message>
<message><source>H, with three breakers</source><translation>نظام H بثلاثة قواطع</translation></message>
<message><source>Half an hour</source><translation>نصف ساعة</translation></message>
<message><source>Half of the years</source><translation>نصف السنوات</translation></message>
<message><source>Have its times lost their AM and PM</source><translation>هل فقدت أوقاته علامتي الصباح والمساء</translation></message>
<message><source>Heads every report</source><translation>يتصدر كل تقرير</translation></message>
<message><source>HiGHS could not solve a state of the network</source><translation>تعذر على HiGHS حل إحدى حالات الشبكة</translation></message>
<message><source>High</source><translation>الأعلى</translation></message>
<message><source>High achievement worth: risky to take out</source><translation>معامل زيادة مرتفع: في إخراجه مخاطرة</translation></message>
<message><source>High criticality: worth improving</source><translation>حرجية عالية: يستحق التحسين</translation></message>
<message><source>Higher</source><translation>أعلى</translation></message>
<message><source>Higher orders</source><translation>الرتب الأعلى</translation></message>
<message><source>Higher orders: {1:n} states</source><translation>الرتب الأعلى: عدد الحالات {1}</translation></message>
<message><source>Higher voltage</source><translation>الجهد الأعلى</translation></message>
<message><source>Highest</source><translation>الأعلى</translation></message>
<message><source>Highest N-1 loading</source><translation>أعلى تحميل في N-1</translation></message>
<message><source>Highest allowed</source><translation>الأعلى المسموح</translation></message>
<message><source>Highest degree</source><translation>أعلى درجة</translation></message>
<message><source>Highest load</source><translation>أعلى حمل</translation></message>
<message><source>Highest loading</source><translation>أعلى تحميل</translation></message>
<message><source>Highest loading, by N-1 outage</source><translation>أعلى تحميل حسب حالة N-1</translation></message>
<message><source>Highest order</source><translation>أعلى رتبة</translation></message>
<message><source>Highest voltage</source><translation>أعلى جهد</translation></message>
<message><source>Highest year</source><translation>أعلى سنة</translation></message>
<message><source>History from</source><translation>الأرشيف من</translation></message>
<message><source>History up to</source><translation>الأرشيف حتى</translation></message>
<message><source>Hour</source><translation>الساعة</translation></message>
<message><source>Hour by hour, each day at its peak, or the peak all year</source><translation>ساعة بساعة، أو كل يوم عند ذروته، أو الذروة طوال السنة</translation></message>
<message><source>Hour from</source><translation>الساعة من</translation></message>
<message><source>Hour of the day</source><translation>ساعة اليوم</translation></message>
<message><source>Hour of the profile</source><translation>ساعة المنحنى</translation></message>
<message><source>Hour of the profiles</source><translation>ساعة المنحنيات</translation></message>
<message><source>Hour {1:n} follows hour {2:n}: every hour needs its row, in turn</source><translation>الساعة {1} تلي الساعة {2}: يلزم صف لكل ساعة بالترتيب</translation></message>
<message><source>Hourly load</source><translation>الحمل الساعي</translation></message>
<message><source>Hours</source><translation>الساعات</translation></message>
<message><source>Hours a year with only some of its demand met</source><translation>الساعات في السنة التي يُلبى فيها بعض طلبه فقط</translation></message>
<message><source>Hours a year without supply</source><translation>ساعات انقطاع التغذية سنويًا</translation></message>
<message><source>Hours in service at less than its capacity</source><translation>ساعات الخدمة بأقل من قدرته</translation></message>
<message><source>Hours in which {1} is out anyway add nothing here</source><translation>الساعات التي يكون فيها {1} خارج الخدمة أصلًا لا تضيف شيئًا هنا</translation></message>
<message><source>Hours logged</source><translation>الساعات المسجلة</translation></message>
<message><source>Hours on forced outage in the period</source><translation>ساعات الخروج الاضطراري في الفترة</translation></message>
<message><source>Hours on planned outage in the period</source><translation>ساعات الخروج المبرمج في الفترة</translation></message>
<message><source>Hours out</source><translation>ساعات الخروج</translation></message>
<message><source>Hours out that are taken out of the period</source><translation>ساعات الخروج المستبعَدة من الفترة</translation></message>
<message><source>Hours out that count against availability</source><translation>ساعات الخروج المحتسبة على الإتاحية</translation></message>
<message><source>Hours out that count as available</source><translation>ساعات الخروج التي تُعد إتاحة</translation></message>
<message><source>How alike two years are: at 1 they have the same pattern</source><translation>مدى تشابه سنتين: عند 1 يكون لهما النمط نفسه</translation></message>
<message><source>How available was the equipment</source><translation>ما مدى إتاحية المعدات</translation></message>
<message><source>How far its label was moved</source><translation>مقدار إزاحة تسميته</translation></message>
<message><source>How is it read</source><translation>كيف تُقرأ</translation></message>
<message><source>How long is each</source><translation>ما مدة كل منها</translation></message>
<message><source>How long such a shutdown waits</source><translation>مدة تأجيل هذا الإيقاف</translation></message>
<message><source>How long that covers for it after a trip</source><translation>مدة تغطيته لها بعد الفصل</translation></message>
<message><source>How long the loss of load lasted</source><translation>مدة استمرار فقد الحمل</translation></message>
<message><source>How many are in the group</source><translation>عدد ما في المجموعة</translation></message>
<message><source>How many combinations of outages were judged</source><translation>عدد توليفات الخروج التي فُحصت</translation></message>
<message><source>How many components of each type an element has</source><translation>عدد مكوّنات العنصر من كل طراز</translation></message>
<message><source>How many elements must be out together</source><translation>عدد العناصر التي يلزم خروجها معًا</translation></message>
<message><source>How many had been drawn by then</source><translation>عدد ما سُحب حتى تلك اللحظة</translation></message>
<message><source>How many lost supply</source><translation>عدد من فقدوا التغذية</translation></message>
<message><source>How many months have no maintenance</source><translation>عدد الأشهر الخالية من الصيانة</translation></message>
<message><source>How many nodes must be out together</source><translation>عدد العقد التي يجب خروجها معًا</translation></message>
<message><source>How many outages overlap</source><translation>عدد حالات الخروج المتزامنة</translation></message>
<message><source>How many peaks are compared</source><translation>عدد الذروات المقارنة</translation></message>
<message><source>How many rows of the log it stands for</source><translation>عدد صفوف السجل التي يمثلها</translation></message>
<message><source>How many rows of the log it was read from</source><translation>عدد صفوف السجل التي قُرئ منها</translation></message>
<message><source>How many there were in all the simulated years</source><translation>عددها في كل سنوات المحاكاة</translation></message>
<message><source>How many two-state units stand for the station</source><translation>عدد الوحدات ثنائية الحالة التي تمثل المحطة</translation></message>
<message><source>How many were drawn, and the relative standard error of EENS</source><translation>عدد ما سُحب، والخطأ المعياري النسبي لقيمة EENS</translation></message>
<message><source>How often all of them come to be out</source><translation>معدل تكرار خروجها كلها</translation></message>
<message><source>How often it happens</source><translation>معدل حدوثه</translation></message>
<message><source>How often the whole section is out</source><translation>تكرار خروج المقطع كله</translation></message>
<message><source>How often this failure happens</source><translation>تكرار حدوث هذا العطل</translation></message>
<message><source>How reliable is this station</source><translation>ما موثوقية هذه المحطة</translation></message>
<message><source>Hybrid: enumeration and Monte Carlo</source><translation>الطريقة الهجينة: الحصر ومونت كارلو</translation></message>
<message><source>Hydro</source><translation>مائي</translation></message>
<message><source>IC is not 0, so this holds changes to a case, not a whole one</source><translation>قيمة IC ليست 0، فالملف يحوي تغييرات على حالة، لا حالة كاملة</translation></message>
<message><source>Id</source><translation>الرمز</translation></message>
<message><source>Idle for</source><translation>مدة التوقف</translation></message>
<message><source>Ids</source><translation>الرموز</translation></message>
<message><source>Ids joined by commas</source><translation>رموز تفصلها فواصل</translation></message>
<message><source>Ids joined by commas, left out of this run</source><translation>رموز تفصلها فواصل، تُستبعد من هذا التشغيل</translation></message>
<message><source>Ids of components</source><translation>رموز المكوّنات</translation></message>
<message><source>Ids of stores or units, taken together</source><translation>رموز وحدات تخزين أو توليد، تؤخذ معًا</translation></message>
<message><source>Ids, joined by commas</source><translation>رموز تفصلها فواصل</translation></message>
<message><source>If an order or a cutoff is given, the interval's upper end is raised instead, as if they all lost the whole load</source><translation>وإن أُعطيت رتبة أو حد أدنى للاحتمال، يُرفع الطرف الأعلى للفترة بدلًا من ذلك، كما لو فقدت كلها الحمل بأكمله</translation></message>
<message><source>If it does not converge, or breaks a rating in MVA, a voltage limit or a unit's limit, successive linear programs move the units' MW and voltages, the taps and the shunts, and shed the least load that they can find; losses then mostly decide where</source><translation>فإن لم يتقارب، أو تجاوز سعة مقننة بوحدة MVA أو حد جهد أو حد وحدة، تحرّك برامج خطية متتالية إنتاج الوحدات وجهودها ومغيرات الجهد والمعوّضات، وتفصل أقل حمل تجده؛ وعندئذ تحدد الفواقد موضعه غالبًا</translation></message>
<message><source>If it does not cover that time, the figures are too good: import the missing sheet, or choose another period</source><translation>إن كان لا يغطي تلك المدة، فالأرقام أفضل من الواقع: استورد الورقة الناقصة أو اختر فترة أخرى</translation></message>
<message><source>If it does not cover the earlier time, the figures are too good: begin the period there</source><translation>إن كان لا يغطي ما قبله، فالأرقام أفضل من الواقع: ابدأ الفترة منه</translation></message>
<message><source>If it is CSV text, end its name in .csv</source><translation>إن كان نص CSV فاجعل اسمه ينتهي بالامتداد .csv</translation></message>
<message><source>If it is a slip, correct it: it scales every hour</source><translation>إن كانت خطأ فصححها: فكل الساعات تُنسب إليها</translation></message>
<message><source>If it is a table of this case, save it as {1}.csv</source><translation>إن كان من جداول هذه الحالة فاحفظه باسم {1}.csv</translation></message>
<message><source>If it is too large to read on this paper, it follows again in parts</source><translation>وإن كانت أكبر من أن تُقرأ على هذا المقاس، تُعاد بعدها في أجزاء</translation></message>
<message><source>If it never failed</source><translation>لو لم يتعطل أبدًا</translation></message>
<message><source>If it were the only set, with no interest</source><translation>لو كانت المجموعة الوحيدة، دون فائدة</translation></message>
<message><source>If its own sheet is missing, the figures are too good</source><translation>إن كانت ورقته ناقصة، فالأرقام أفضل من الواقع</translation></message>
<message><source>If one is missing in the middle, all after it come too early: leave an empty cell for it</source><translation>إن نقصت قيمة في الوسط تقدَّم كل ما بعدها: اترك لها خانة فارغة</translation></message>
<message><source>If so, mend the sheet</source><translation>إن كان كذلك فصحح الورقة</translation></message>
<message><source>If that element alone never failed</source><translation>لو لم يتعطل ذلك العنصر وحده أبدًا</translation></message>
<message><source>If that is too much, give the file per unit of capacity</source><translation>إن كان هذا كثيرًا، فاجعل الملف منسوبًا إلى القدرة</translation></message>
<message><source>If that row is whole, press Enter after it</source><translation>إن كان ذلك الصف كاملًا فاضغط Enter بعده</translation></message>
<message><source>If the intact network serves the load, so does any state with all of the upper state's 1s in service</source><translation>إن غذت الشبكة السليمة الحمل، غذته كل حالة يعمل فيها كل ما قيمته 1 في الحالة العليا</translation></message>
<message><source>If the load supplies power, set Exports to yes</source><translation>إن كان الحمل يورِّد قدرة فاضبط «يصدِّر» على نعم</translation></message>
<message><source>If the log covers it, give both ends of its period</source><translation>إن كان السجل يغطيها فحدِّد بداية فترته ونهايتها</translation></message>
<message><source>If the table holds several series, give each a column or a sheet</source><translation>إن كان في الجدول عدة سلاسل، فاجعل لكل منها عمودًا أو ورقة</translation></message>
<message><source>If the unclassified states lose load too</source><translation>إذا فقدت الحالات غير المصنفة حملًا أيضًا</translation></message>
<message><source>If they are the hours of a day, head them 1 to 24</source><translation>إن كانت ساعات اليوم، فعنونها من 1 إلى 24</translation></message>
<message><source>If this replaces an approved request, change that one</source><translation>إن كان هذا بديلًا لطلب معتمد، فعدّل ذلك الطلب</translation></message>
<message><source>Ignore the file's dates</source><translation>تجاهل تواريخ الملف</translation></message>
<message><source>Impedance correction tables are not applied to</source><translation>لم تُطبَّق جداول تصحيح المعاوقة على</translation></message>
<message><source>Impedance uk</source><translation>المعاوقة uk</translation></message>
<message><source>Import</source><translation>استيراد</translation></message>
<message><source>Import a file that covers that day, or ignore the file's dates</source><translation>استورد ملفًا يغطي ذلك اليوم، أو تجاهل تواريخ الملف</translation></message>
<message><source>Import a log</source><translation>استيراد سجل</translation></message>
<message><source>Import a log first</source><translation>استورد سجلًا أولًا</translation></message>
<message><source>Import a log sheet to get each element's failure rate from its own record</source><translation>استورد سجلًا لتحصل على معدل أعطال كل عنصر من تاريخه</translation></message>
<message><source>Import a profile</source><translation>استيراد منحنى</translation></message>
<message><source>Import as a profile</source><translation>استيراد كمنحنى</translation></message>
<message><source>Import as an outage log</source><translation>استيراد كسجل خروج</translation></message>
<message><source>Import it as a log</source><translation>استورده كسجل</translation></message>
<message><source>Import log</source><translation>استيراد سجل</translation></message>
<message><source>Import outage logs</source><translation>استيراد سجلات الخروج</translation></message>
<message><source>Import profi&amp;le</source><translation>استيراد منحنى</translation></message>
<message><source>Import profile</source><translation>استيراد منحنى</translation></message>
<message><source>Import recipes</source><translation>وصفات الاستيراد</translation></message>
<message><source>Import that log; or, if nothing was out, widen the history's period</source><translation>استورد ذلك السجل؛ أو وسّع فترة الأرشيف إن لم يخرج شيء</translation></message>
<message><source>Import them with File &gt; Import profile</source><translation>استوردها من «ملف» ثم «استيراد منحنى»</translation></message>
<message><source>Import {1}</source><translation>استيراد {1}</translation></message>
<message><source>Importance</source><translation>الأهمية</translation></message>
<message><source>Imported {1} into the Profiles table</source><translation>استُورد {1} إلى جدول المنحنيات</translation></message>
<message><source>Importing a file fills its gaps</source><translation>استيراد الملف يستكمل فجواته</translation></message>
<message><source>In MW</source><translation>بالميجاوات</translation></message>
<message><source>In a disturbance, only the element at fault counts a failure</source><translation>في الاضطراب، يُحسب العطل على العنصر المتسبب فقط</translation></message>
<message><source>In ac, a unit that reaches a limit lets its voltage go</source><translation>في نموذج AC، الوحدة التي تبلغ حدها تترك جهدها يتغير</translation></message>
<message><source>In ac, large is over about 30 elements</source><translation>في نموذج AC، الكبيرة ما زادت على نحو 30 عنصرًا</translation></message>
<message><source>In any listed outage, before redispatch</source><translation>في أي خروج مدرج، قبل إعادة التوزيع</translation></message>
<message><source>In availability reports</source><translation>في تقارير الإتاحية</translation></message>
<message><source>In budget</source><translation>ضمن الميزانية</translation></message>
<message><source>In each other month, units drawn at random are out</source><translation>في كل شهر آخر تخرج وحدات مختارة عشوائيًا</translation></message>
<message><source>In files: {1}</source><translation>في الملفات: {1}</translation></message>
<message><source>In interruption cost</source><translation>في تكلفة الانقطاع</translation></message>
<message><source>In islands with no running unit</source><translation>في جزر بلا وحدة عاملة</translation></message>
<message><source>In its disturbance</source><translation>في اضطرابه</translation></message>
<message><source>In its set</source><translation>في مجموعته</translation></message>
<message><source>In no index</source><translation>خارج المؤشرات</translation></message>
<message><source>In overhaul</source><translation>في العمرة</translation></message>
<message><source>In overhaul: {1}</source><translation>في العمرة: {1}</translation></message>
<message><source>In pass {1}, bus {2} takes {3:n} MW from the virtual line of bus {4}</source><translation>في الجولة {1}، يأخذ القضيب {2} قدرة {3} MW من الخط الافتراضي للقضيب {4}</translation></message>
<message><source>In pass {1}, bus {2} takes {3:n} MW from the virtual line of bus {4} by {5}</source><translation>في الجولة {1}، يأخذ القضيب {2} قدرة {3} MW من الخط الافتراضي للقضيب {4} عبر {5}</translation></message>
<message><source>In per cent of capacity</source><translation>نسبة مئوية من القدرة</translation></message>
<message><source>In points of percent, each way</source><translation>بالنقاط المئوية، في الاتجاهين</translation></message>
<message><source>In reserve</source><translation>في الاحتياطي</translation></message>
<message><source>In service</source><translation>في الخدمة</translation></message>
<message><source>In service: a calendar year, or 1, 2, 3</source><translation>دخول الخدمة: سنة ميلادية، أو 1، 2، 3</translation></message>
<message><source>In so meshed a network the unlikeliest states of {1} were left out</source><translation>لشدة تشابك الشبكة أُهملت أقل الحالات احتمالًا في {1}</translation></message>
<message><source>In some hours the scheduled dispatch has no AC flow to compare with</source><translation>في بعض الساعات لا يوجد سريان AC عند التوليد المجدول للمقارنة به</translation></message>
<message><source>In the AC flow, an island with no solution counts as lost, and is listed</source><translation>في سريان AC، تُعد الجزيرة التي لا حل لها مفقودة، وتُدرج</translation></message>
<message><source>In the AC model the flow is first solved with reactive limits</source><translation>في نموذج AC يُحل السريان أولًا مع حدود القدرة غير الفعالة</translation></message>
<message><source>In the calendar as {1}: {2}</source><translation>في التقويم برقم {1}: {2}</translation></message>
<message><source>In the history</source><translation>في السجل</translation></message>
<message><source>In the least likely outages, loads of equal cost share alike without a check against the network</source><translation>في أقل حالات الخروج احتمالًا، تتقاسم الأحمال المتساوية التكلفة تخفيف الأحمال دون تحقق من الشبكة</translation></message>
<message><source>In the lines and transformers</source><translation>في الخطوط والمحولات</translation></message>
<message><source>In the minimum cut</source><translation>في القطع الأدنى</translation></message>
<message><source>In the period</source><translation>في الفترة</translation></message>
<message><source>In the period, before relief</source><translation>في الفترة، قبل المعالجة</translation></message>
<message><source>In the project's currency</source><translation>بعملة المشروع</translation></message>
<message><source>In the same years</source><translation>في السنوات نفسها</translation></message>
<message><source>In the scenario '{1}': {2}</source><translation>في السيناريو «{1}»: {2}</translation></message>
<message><source>In the title and the number, {period} stands for the period and {date} for today</source><translation>في العنوان والرقم، يرمز {period} إلى الفترة و{date} إلى تاريخ اليوم</translation></message>
<message><source>In the window</source><translation>في الفترة</translation></message>
<message><source>In this scenario's calendar alone, as {1}: {2}</source><translation>في تقويم هذا السيناريو وحده، برقم {1}: {2}</translation></message>
<message><source>In truth it loses load {1}</source><translation>وفي الحقيقة يفقد الحمل {1}</translation></message>
<message><source>In which month does its fiscal year begin</source><translation>في أي شهر تبدأ سنته المالية</translation></message>
<message><source>In {1}</source><translation>في {1}</translation></message>
<message><source>In {1}, availability{2} was {3}</source><translation>في {1}، بلغت الإتاحية{2} {3}</translation></message>
<message><source>In {1}, no hour counts towards availability</source><translation>في {1}، لا تدخل أي ساعة في حساب الإتاحية</translation></message>
<message><source>Incidence matrix</source><translation>مصفوفة الانتماء</translation></message>
<message><source>Incomplete</source><translation>غير مكتمل</translation></message>
<message><source>Index</source><translation>المؤشر</translation></message>
<message><source>Indices</source><translation>المؤشرات</translation></message>
<message><source>Induction machines are left out, with their load, at</source><translation>أُهملت الآلات الحثية مع أحمالها عند</translation></message>
<message><source>Inf</source><translation>Inf</translation></message>
<message><source>Initials</source><translation>التوقيع</translation></message>
<message><source>Inputs</source><translation>المدخلات</translation></message>
<message><source>Inputs that differ</source><translation>المدخلات المختلفة</translation></message>
<message><source>Install that version on each</source><translation>ثبّت هذا الإصدار على كل منها</translation></message>
<message><source>Installed</source><translation>المركبة</translation></message>
<message><source>Interconnected areas (tie benefit)</source><translation>المناطق المترابطة (فائدة الربط)</translation></message>
<message><source>Interest</source><translation>الفائدة</translation></message>
<message><source>Interrupted for the switching: {1}</source><translation>تنقطع التغذية أثناء المناورة عن: {1}</translation></message>
<message><source>Interruption cost</source><translation>تكلفة الانقطاع</translation></message>
<message><source>Interruption cost, base case</source><translation>تكلفة الانقطاع، الحالة الأساسية</translation></message>
<message><source>Interruption cost, with it</source><translation>تكلفة الانقطاع، معه</translation></message>
<message><source>Interruption frequency</source><translation>تكرار الانقطاع</translation></message>
<message><source>Interruption frequency by failure mode</source><translation>تكرار الانقطاع حسب نمط العطل</translation></message>
<message><source>Interruptions</source><translation>الانقطاعات</translation></message>
<message><source>Interruptions (SAIFI)</source><translation>الانقطاعات (SAIFI)</translation></message>
<message><source>Interruptions and hours are the average load's</source><translation>الانقطاعات والساعات هي للحمل في المتوسط</translation></message>
<message><source>Into it at the from-bus</source><translation>الداخل إليه عند قضيب البداية</translation></message>
<message><source>Into it at the from-bus; negative the other way</source><translation>الداخل إليه عند قضيب البداية؛ وسالب في الاتجاه الآخر</translation></message>
<message><source>Investment</source><translation>الاستثمار</translation></message>
<message><source>Investment and running</source><translation>الاستثمار والتشغيل</translation></message>
<message><source>Is</source><translation>القيمة</translation></message>
<message><source>Is it one element</source><translation>هل هو عنصر واحد</translation></message>
<message><source>Is it switched on and connected</source><translation>هل هي مشغَّلة وموصَّلة</translation></message>
<message><source>Is the N-1 criterion met</source><translation>هل يتحقق معيار N-1</translation></message>
<message><source>Is the duration {1:n} hours and minutes, or decimal hours</source><translation>هل المدة {1} ساعات ودقائق، أم ساعات عشرية</translation></message>
<message><source>Is the time {1:n} hours and minutes, or decimal hours</source><translation>هل الوقت {1} ساعات ودقائق، أم ساعات عشرية</translation></message>
<message><source>Is there enough generation</source><translation>هل يكفي التوليد</translation></message>
<message><source>Is {1} forced or planned</source><translation>هل {1} اضطراري أم مبرمج</translation></message>
<message><source>Islanding</source><translation>العزل عن الشبكة</translation></message>
<message><source>Isolate both sides</source><translation>العزل من الجانبين</translation></message>
<message><source>Isolate breaker {1} (rack out, or its own disconnectors)</source><translation>اعزل القاطع {1} (بسحبه أو بفتح سكاكينه)</translation></message>
<message><source>Isolate the breaker of {1} at bus {2} (rack out, or its own disconnectors)</source><translation>اعزل قاطع {1} عند القضيب {2} (بسحبه أو بفتح سكاكينه)</translation></message>
<message><source>Isolate {1}</source><translation>اعزل {1}</translation></message>
<message><source>Issue</source><translation>إصدار</translation></message>
<message><source>Issue report</source><translation>إصدار تقرير</translation></message>
<message><source>Issue the report</source><translation>إصدار التقرير</translation></message>
<message><source>Issued re&amp;ports</source><translation>التقارير الصادرة</translation></message>
<message><source>Issued reports</source><translation>التقارير الصادرة</translation></message>
<message><source>Issued {1}</source><translation>صدر {1}</translation></message>
<message><source>It allows a peak of up to {1:n} MW</source><translation>وهو يسمح بذروة حتى {1} MW</translation></message>
<message><source>It also depends on the tearing, which here goes breadth first in the order of the tables</source><translation>وتتوقف أيضًا على التجزئة، وتجري هنا بالعرض أولًا بترتيب الجداول</translation></message>
<message><source>It becomes a virtual line from one source</source><translation>ويصبح خطًا افتراضيًا من مصدر واحد</translation></message>
<message><source>It begins on {1}, but the project's profiles ({2}) have no dates and so begin on 1 January</source><translation>يبدأ في {1}، لكن منحنيات المشروع ({2}) بلا تواريخ فتبدأ في 1 يناير</translation></message>
<message><source>It changes the number of states, and no index</source><translation>يغيّر عدد الحالات، ولا يغيّر أي مؤشر</translation></message>
<message><source>It comes from a list of the states where that leaves next to nothing out, and otherwise from a sample</source><translation>ويؤخذ من حصر الحالات إن كان لا يكاد يهمل شيئًا، وإلا فمن عينة</translation></message>
<message><source>It counts as missing</source><translation>يُعد مفقودًا</translation></message>
<message><source>It counts moves between good states of a plant, lets no plant make up for another, and takes feeds that share a line for independent</source><translation>فهي تحسب الانتقالات بين حالات المحطة السليمة، ولا تدع محطة تعوّض أخرى، وتعد المسارات المشتركة في خط مستقلة</translation></message>
<message><source>It does not pay: over {1} it costs {2} more than it saves</source><translation>غير مُجدٍ: على مدى {1} تزيد تكلفته على وفره بمقدار {2}</translation></message>
<message><source>It ended on that date</source><translation>انتهى في ذلك التاريخ</translation></message>
<message><source>It ended the next day</source><translation>انتهى في اليوم التالي</translation></message>
<message><source>It ends ('{1}') before it starts ('{2}')</source><translation>ينتهي («{1}») قبل أن يبدأ («{2}»)</translation></message>
<message><source>It ends ('{1}') just before it starts ('{2}'), as when the clocks go back</source><translation>ينتهي («{1}») قبيل بدايته («{2}»)، كما يحدث عند تأخير الساعة</translation></message>
<message><source>It enters no index</source><translation>لا تدخل في أي مؤشر</translation></message>
<message><source>It falls short in other hours</source><translation>ويعجز في ساعات أخرى</translation></message>
<message><source>It gives {1:n} of {2:n} MW on average: an outage rate of {3:n}</source><translation>تعطي في المتوسط {1} من {2} MW: أي معدل خروج {3}</translation></message>
<message><source>It goes with {1}, which is set aside</source><translation>يتبع {1}، وهو مستبعَد</translation></message>
<message><source>It has a closed parallel path</source><translation>يوجد مسار موازٍ مغلق</translation></message>
<message><source>It has an end, but no start and no open outage to close</source><translation>له نهاية، دون بداية ودون خروج مفتوح يغلقه</translation></message>
<message><source>It has changed on disk</source><translation>تغيّر الملف على القرص</translation></message>
<message><source>It has changed on disk since you opened it</source><translation>تغيّر الملف على القرص منذ أن فتحته</translation></message>
<message><source>It has months but no days</source><translation>فيه شهور دون أيام</translation></message>
<message><source>It has more buses than the limit of {1:n}</source><translation>عدد قضبانه يتجاوز الحد البالغ {1}</translation></message>
<message><source>It has more cells than the header, so its columns may have slipped</source><translation>خاناته أكثر من خانات العناوين، فربما انزاحت أعمدته</translation></message>
<message><source>It has more rows than the limit of {1:n}</source><translation>عدد صفوفه يتجاوز الحد البالغ {1}</translation></message>
<message><source>It has no column '{1}'</source><translation>ليس فيه عمود «{1}»</translation></message>
<message><source>It has no date or time of the calendar</source><translation>ليس له تاريخ أو وقت صحيح</translation></message>
<message><source>It has no end, yet its element goes out again later</source><translation>ليست له نهاية، مع أن عنصره يخرج مرة أخرى بعده</translation></message>
<message><source>It has no end, yet the log goes on for years</source><translation>ليست له نهاية، مع أن السجل يستمر بعده سنوات</translation></message>
<message><source>It has no ends, and no times of day</source><translation>ليست فيها نهايات ولا أوقات</translation></message>
<message><source>It has no ends, so each row is taken as {1:n} minutes out, from its time on</source><translation>ليس فيه نهايات، فعُدَّ كل صف خروجًا مدته {1} دقيقة من وقته</translation></message>
<message><source>It has no outage data, so it never fails</source><translation>ليس له بيانات خروج، فلا يتعطل</translation></message>
<message><source>It has no reactance, so the voltage drop along it is left out</source><translation>لا مفاعلة له، فيُهمل هبوط الجهد عليه</translation></message>
<message><source>It has no sheet '{1}'</source><translation>ليست فيه ورقة «{1}»</translation></message>
<message><source>It has no start</source><translation>ليس له بداية</translation></message>
<message><source>It has rows in more than one of derated states, plant parts and duty cycles</source><translation>لها صفوف في أكثر من جدول من: حالات خفض القدرة، وأجزاء المحطة، ودورات التشغيل</translation></message>
<message><source>It has {1}</source><translation>فيها {1}</translation></message>
<message><source>It has {1}: a year at most</source><translation>فيه {1}: سنة على الأكثر</translation></message>
<message><source>It holds one value a day, taken as the day's peak, so each day is flat</source><translation>فيه قيمة واحدة لكل يوم، عُدَّت ذروته، فكل يوم ثابت الحمل</translation></message>
<message><source>It is a heading, a total or a remark: it has no times</source><translation>هذا عنوان أو إجمالي أو ملاحظة: ليس فيه أوقات</translation></message>
<message><source>It is a total</source><translation>هذا إجمالي</translation></message>
<message><source>It is a total, but not that of the outages above it</source><translation>هو إجمالي، لكنه لا يساوي مجموع حالات الخروج التي فوقه</translation></message>
<message><source>It is an outage</source><translation>هو حالة خروج</translation></message>
<message><source>It is damaged, cut short or protected by a password</source><translation>إنه تالف أو مبتور أو محمي بكلمة مرور</translation></message>
<message><source>It is first missed in {1}</source><translation>ويختل أول مرة في {1}</translation></message>
<message><source>It is hidden</source><translation>هي مخفية</translation></message>
<message><source>It is hidden in the workbook</source><translation>هو مخفي في المصنف</translation></message>
<message><source>It is in the upper bounds</source><translation>داخل في الحدود العليا</translation></message>
<message><source>It is joined to no area</source><translation>غير متصل بأي منطقة</translation></message>
<message><source>It is met in every year ahead</source><translation>وهو متحقق في كل السنوات المقبلة</translation></message>
<message><source>It is no better without the work</source><translation>وليس أفضل بدون العمل</translation></message>
<message><source>It is no outage: all its capacity is available</source><translation>ليس خروجًا: قدرته كلها متاحة</translation></message>
<message><source>It is no outage: {1} says '{2}'</source><translation>ليس خروجًا: في {1} «{2}»</translation></message>
<message><source>It is not a case, and its {1} would be lost</source><translation>ليس حالة دراسة، وسيضيع منه {1}</translation></message>
<message><source>It is not read</source><translation>لم يُقرأ</translation></message>
<message><source>It is one element</source><translation>هو عنصر واحد</translation></message>
<message><source>It is retired before it is commissioned</source><translation>تاريخ تكهينه قبل دخوله الخدمة</translation></message>
<message><source>It is saved, and rates are for it</source><translation>تُحفظ، وتُحسب المعدلات عنها</translation></message>
<message><source>It is struck through</source><translation>هو مشطوب</translation></message>
<message><source>It is suggested from the cause's words</source><translation>يُقترح من كلمات السبب</translation></message>
<message><source>It is the mean of the {1} it has</source><translation>قيمتها متوسط القراءات الموجودة وعددها {1}</translation></message>
<message><source>It is the same as the case so far</source><translation>مطابق للحالة الأساسية حتى الآن</translation></message>
<message><source>It is the star point of a three-winding transformer, whose outage data it carries</source><translation>نقطة النجمة لمحول ثلاثي الملفات، وتحمل بيانات خروجه</translation></message>
<message><source>It is the whole disturbance's</source><translation>هو للاضطراب كله</translation></message>
<message><source>It is too kind, as the law was fitted to these times</source><translation>وهو متساهل، لأن التوزيع وُوئم على هذه الأزمنة</translation></message>
<message><source>It is {1}</source><translation>هو {1}</translation></message>
<message><source>It is {1}0</source><translation>هو {1}0</translation></message>
<message><source>It lacks {1:n} of its hours, among them all from {2} to {3}</source><translation>ينقصه {1} من ساعاته، منها كل ما بين {2} و{3}</translation></message>
<message><source>It lies between {1}</source><translation>يقع بين {1}</translation></message>
<message><source>It lies in a loop, where a power flow needs a reactance other than 0</source><translation>يقع في حلقة، حيث يحتاج سريان القدرة إلى مفاعلة غير الصفر</translation></message>
<message><source>It may be read-only, or open in another program</source><translation>قد يكون للقراءة فقط، أو مفتوحًا في برنامج آخر</translation></message>
<message><source>It names no RAW version</source><translation>لا يذكر إصدار RAW</translation></message>
<message><source>It names no element</source><translation>لا يذكر عنصرًا</translation></message>
<message><source>It need not be the best that exists</source><translation>وليست بالضرورة أفضل خطة ممكنة</translation></message>
<message><source>It needs whole years, and draws them several times</source><translation>يحتاج إلى سنوات كاملة، ويسحبها عدة مرات</translation></message>
<message><source>It opens as a copy, and the file stays as it is</source><translation>تُفتح كنسخة مستقلة، ويبقى الملف كما هو</translation></message>
<message><source>It overlaps {1}</source><translation>يتداخل مع {1}</translation></message>
<message><source>It passes {1:n} MW of the {2} behind it</source><translation>يمرر {1} MW من {2} خلفه</translation></message>
<message><source>It pays: over {1} it saves {2} more than it costs, in present value</source><translation>مُجدٍ: على مدى {1} يزيد وفره على تكلفته بمقدار {2}، بالقيمة الحالية</translation></message>
<message><source>It puts the duration curve in MW</source><translation>تجعل منحنى الاستدامة بوحدة MW</translation></message>
<message><source>It reached its limit</source><translation>بلغ حده الأقصى</translation></message>
<message><source>It reached its limit after {1}, at a precision of {2:n}</source><translation>بلغ حده الأقصى بعد {1}، عند دقة {2}</translation></message>
<message><source>It reached its limit short of epsilon, {1}</source><translation>بلغ حده الأقصى قبل إبسيلون، {1}</translation></message>
<message><source>It reaches {1:n}, but a profile is per unit: it multiplies {2}</source><translation>يبلغ {1}، لكن المنحنى بالوحدة النسبية: يُضرب في {2}</translation></message>
<message><source>It removes '{1}', which is in use by {2}</source><translation>يحذف «{1}»، وهو مستخدم في {2}</translation></message>
<message><source>It removes '{1}', which the case lacks</source><translation>يحذف «{1}»، وليس في الحالة</translation></message>
<message><source>It repeats {1}, and is counted once</source><translation>يكرر {1}، ويُحسب مرة واحدة</translation></message>
<message><source>It replaces the profile '{1}'</source><translation>يحل محل المنحنى «{1}»</translation></message>
<message><source>It runs from '{1}' until '{2}'</source><translation>يمتد من «{1}» حتى «{2}»</translation></message>
<message><source>It says '{1}'</source><translation>فيه «{1}»</translation></message>
<message><source>It says '{1}', so it may be out for only a part of each day</source><translation>فيه «{1}»، فربما كان الخروج جزءًا من كل يوم فقط</translation></message>
<message><source>It seems to be a cover or a summary</source><translation>يبدو أنها غلاف أو ملخص</translation></message>
<message><source>It stands above the header</source><translation>يقع فوق صف العناوين</translation></message>
<message><source>It starts and ends on one date with no times, so its length is unknown</source><translation>يبدأ وينتهي في تاريخ واحد دون أوقات، فمدته مجهولة</translation></message>
<message><source>It stays the same through every correction</source><translation>يبقى كما هو مع كل تصحيح</translation></message>
<message><source>It stops after so many</source><translation>يتوقف بعد هذا العدد</translation></message>
<message><source>It stops when the states left open have less chance than this</source><translation>يتوقف حين يقل احتمال الحالات غير المصنفة عن هذا</translation></message>
<message><source>It switches the no-load current of a line or transformer: check that it may</source><translation>تفصل السكينة أو توصل تيار اللاحمل لخط أو محول: تأكد من أنها تتحمله</translation></message>
<message><source>It takes most of the time</source><translation>يستغرق معظم الوقت</translation></message>
<message><source>It took place</source><translation>وقع فعلًا</translation></message>
<message><source>It was back as that day began</source><translation>عاد مع بداية ذلك اليوم</translation></message>
<message><source>It was not written</source><translation>لم يُكتب</translation></message>
<message><source>It was not written: {1}</source><translation>لم يُكتب: {1}</translation></message>
<message><source>It was out all the last day</source><translation>ظل خارجًا طوال اليوم الأخير</translation></message>
<message><source>It would do best if built for {1}</source><translation>أفضل موعد لدخوله الخدمة {1}</translation></message>
<message><source>Its 95 % interval is Fisher's, tanh(atanh r ± 1.96 / √(n − 3))</source><translation>فترة الثقة 95% له هي فترة فيشر، tanh(atanh r ± 1.96 / √(n − 3))</translation></message>
<message><source>Its breakers</source><translation>قواطعها</translation></message>
<message><source>Its cells, as they were read</source><translation>خاناته كما قُرئت</translation></message>
<message><source>Its centre</source><translation>مركزه</translation></message>
<message><source>Its centre, downward</source><translation>مركزه، إلى أسفل</translation></message>
<message><source>Its columns are {1}</source><translation>أعمدته هي {1}</translation></message>
<message><source>Its columns give opposite states</source><translation>أعمدته تعطي حالات متضادة</translation></message>
<message><source>Its cost is scaled to a year</source><translation>حُولت تكلفته إلى سنة كاملة</translation></message>
<message><source>Its costs are for comparing, and can wait</source><translation>تكاليفه للمقارنة، ويمكن تأجيلها</translation></message>
<message><source>Its date is fixed</source><translation>موعده ثابت</translation></message>
<message><source>Its dates are mixed: '{1}' has the day first and '{2}' the month</source><translation>تواريخه مختلطة: اليوم أولًا في «{1}» والشهر أولًا في «{2}»</translation></message>
<message><source>Its dates are taken to have the year first, as 19/03/14 for 14 March 2019</source><translation>عُدَّت تواريخه بالسنة أولًا، مثل 19/03/14 ليوم 14 مارس 2019</translation></message>
<message><source>Its dates have no times</source><translation>تواريخه بلا أوقات</translation></message>
<message><source>Its dates have no year, and do not begin on 1 January</source><translation>تواريخه بلا سنة، ولا تبدأ في 1 يناير</translation></message>
<message><source>Its dates have no {1}, and no column, title or sheet's name gives just one</source><translation>ينقص تواريخه {1}، ولا يحدده عمود أو عنوان أو اسم ورقة تحديدًا قاطعًا</translation></message>
<message><source>Its dates span the other sheets, as a cover's or a list's do</source><translation>تواريخها تشمل الأوراق الأخرى، كما في الغلاف أو القائمة</translation></message>
<message><source>Its dates, such as '{1}', read both day first and month first</source><translation>تواريخه، مثل «{1}»، تُقرأ باليوم أولًا وبالشهر أولًا</translation></message>
<message><source>Its days have no month: no column, title or sheet's name gives just one</source><translation>أيامه بلا شهر: لا يحدده عمود أو عنوان أو اسم ورقة تحديدًا قاطعًا</translation></message>
<message><source>Its days take those peaks in the order of their mean over the years, and each has its date's mean shape</source><translation>تأخذ أيامها تلك الذروات بترتيب متوسطها عبر السنوات، ولكل يوم متوسط شكل تاريخه</translation></message>
<message><source>Its duration, {1:n} h, does not fit its start and end, which give {2:n} h</source><translation>مدته، {1} ساعة، لا توافق بدايته ونهايته، وبينهما {2} ساعة</translation></message>
<message><source>Its durations do not fit its times</source><translation>مدده لا توافق أوقاته</translation></message>
<message><source>Its element goes out again before any row brings it back</source><translation>يخرج عنصره مرة أخرى قبل أن يعيده أي صف</translation></message>
<message><source>Its end has a date but no time of day</source><translation>لنهايته تاريخ دون وقت</translation></message>
<message><source>Its end has no date, and it says '{1}'</source><translation>نهايته بلا تاريخ، وفيه «{1}»</translation></message>
<message><source>Its first hour becomes hour 1 of the project's profiles</source><translation>تصبح ساعته الأولى هي الساعة 1 في منحنيات المشروع</translation></message>
<message><source>Its forced outage rate</source><translation>معدل خروجها الاضطراري</translation></message>
<message><source>Its generalized rate adds to its own failures the short circuits in its breakers, and those that reach it through one or two stuck breakers; these last for the switching time</source><translation>يضيف معدلها المعمَّم إلى أعطالها القصرَ في قواطعها، وما يصلها عند فشل قاطع أو قاطعين في الفصل؛ وتدوم هذه زمن المناورة</translation></message>
<message><source>Its highest hour</source><translation>أعلى ساعة فيه</translation></message>
<message><source>Its hours inside the period</source><translation>ساعاته داخل الفترة</translation></message>
<message><source>Its id among the planned outages, which an answer changes</source><translation>معرّفه بين طلبات الفصل المخططة، وهو ما يغيّره الرد</translation></message>
<message><source>Its id in the scheme</source><translation>رمزه في المخطط</translation></message>
<message><source>Its impedance is typical</source><translation>معاوقته نمطية</translation></message>
<message><source>Its investment spread over its life, and its running</source><translation>استثماره موزعًا على عمره، وتشغيله</translation></message>
<message><source>Its kind is empty, so it is</source><translation>نوعه فارغ، فهو</translation></message>
<message><source>Its kind, '{1}', is</source><translation>نوعه، «{1}»،</translation></message>
<message><source>Its largest loss is its capacity</source><translation>أكبر فقد للوحدة هو قدرتها</translation></message>
<message><source>Its likeliest cuts that share no element stand for it; they hold {1:n} % of its unavailability</source><translation>تمثله أرجح مجموعات قطعه التي لا تشترك في عنصر؛ وهي {1}% من عدم إتاحيته</translation></message>
<message><source>Its limit of reactive power</source><translation>حد قدرته غير الفعالة</translation></message>
<message><source>Its list of runs is damaged</source><translation>قائمة تشغيلاته تالفة</translation></message>
<message><source>Its lower limit</source><translation>حده الأدنى</translation></message>
<message><source>Its mean length</source><translation>متوسط طولها</translation></message>
<message><source>Its minimal cut sets, up to the order asked for</source><translation>مجموعات القطع الصغرى له، حتى الرتبة المطلوبة</translation></message>
<message><source>Its name</source><translation>اسمه</translation></message>
<message><source>Its name in the Report menu</source><translation>اسمه في قائمة «التقرير»</translation></message>
<message><source>Its number in the transition-rate matrix</source><translation>رقمها في مصفوفة معدلات الانتقال</translation></message>
<message><source>Its number, in the order found</source><translation>رقمه بترتيب العثور عليه</translation></message>
<message><source>Its other inputs are the same as those printed above</source><translation>باقي مدخلاته كالمطبوعة أعلاه</translation></message>
<message><source>Its own failures</source><translation>أعطالها هي</translation></message>
<message><source>Its own record, with the 95 % interval</source><translation>من سجله، مع فترة الثقة 95%</translation></message>
<message><source>Its probability times what it would lose over the period</source><translation>احتماله مضروبًا في ما يفقده خلال الفترة</translation></message>
<message><source>Its profile is per unit of its capacity</source><translation>منحناه منسوب إلى قدرته</translation></message>
<message><source>Its rate times its time in service</source><translation>معدله مضروبًا في زمن خدمته</translation></message>
<message><source>Its rating and impedance are typical</source><translation>سعته المقننة ومعاوقته نمطيتان</translation></message>
<message><source>Its rating is typical</source><translation>سعته المقننة نمطية</translation></message>
<message><source>Its risk is exact: each week's capacity outage probability table (COPT) is made of the units that are left</source><translation>ومخاطرته دقيقة: يُبنى جدول احتمالات خروج القدرة (COPT) لكل أسبوع من الوحدات الباقية</translation></message>
<message><source>Its state, '{1}', is neither out nor in</source><translation>حالته، «{1}»، ليست خروجًا ولا عودة</translation></message>
<message><source>Its states</source><translation>حالاتها</translation></message>
<message><source>Its status is</source><translation>حالته</translation></message>
<message><source>Its sums run high by about that share</source><translation>فمجاميعها أعلى من الحقيقة بنحو تلك النسبة</translation></message>
<message><source>Its times are in several zones</source><translation>أوقاته في عدة مناطق زمنية</translation></message>
<message><source>Its times are read so: {1}</source><translation>قُرئت أوقاته هكذا: {1}</translation></message>
<message><source>Its tree is {1}</source><translation>شجرته هي {1}</translation></message>
<message><source>Its type '{1}' gives a rate per km, so it needs a length</source><translation>طرازه «{1}» يعطي معدلًا لكل كيلومتر، فيلزمه طول</translation></message>
<message><source>Its unavailability over the load's</source><translation>عدم إتاحيتها منسوبًا إلى عدم إتاحية الحمل</translation></message>
<message><source>Its upper limit</source><translation>حده الأعلى</translation></message>
<message><source>Its values are energy</source><translation>قيمه قيم طاقة</translation></message>
<message><source>Its values are {1} apart</source><translation>الفاصل بين قيمه {1}</translation></message>
<message><source>Its {1:n} columns are read as separate series</source><translation>قُرئت أعمدته وعددها {1} سلاسل منفصلة</translation></message>
<message><source>Its {1:n} levels are shown in {2:n} bands, each by its top</source><translation>تُعرض مستوياته وعددها {1} في {2} نطاق، كلٌّ بحده الأعلى</translation></message>
<message><source>Its {1:n} values are no whole days</source><translation>قيمه وعددها {1} ليست أيامًا كاملة</translation></message>
<message><source>JSON, compressed with zlib, in Base64</source><translation>بصيغة JSON، مضغوطًا بواسطة zlib، بترميز Base64</translation></message>
<message><source>JSON: a list of studies, each with its scenario and settings</source><translation>بصيغة JSON: قائمة دراسات، كلٌّ مع السيناريو والإعدادات</translation></message>
<message><source>Jan</source><translation>يناير</translation></message>
<message><source>January</source><translation>يناير</translation></message>
<message><source>Join</source><translation>دمج</translation></message>
<message><source>Join disturbances</source><translation>دمج الاضطرابات</translation></message>
<message><source>Join each line as one disturbance</source><translation>هل يُدمج كل سطر في اضطراب واحد</translation></message>
<message><source>Join {1}</source><translation>دمج {1}</translation></message>
<message><source>Joins buses</source><translation>يصل القضيبين</translation></message>
<message><source>Jul</source><translation>يوليو</translation></message>
<message><source>July</source><translation>يوليو</translation></message>
<message><source>Jun</source><translation>يونيو</translation></message>
<message><source>June</source><translation>يونيو</translation></message>
<message><source>Kafr El-Sheikh 66/11 kV</source><translation>كفر الشيخ 66/11 kV</translation></message>
<message><source>Keep free</source><translation>بلا صيانة</translation></message>
<message><source>Keep mine</source><translation>الإبقاء على نسختي</translation></message>
<message><source>Keep outage request</source><translation>حفظ طلب الفصل</translation></message>
<message><source>Keep the history's</source><translation>إبقاء نسخة الأرشيف</translation></message>
<message><source>Key</source><translation>المفتاح</translation></message>
<message><source>Kind</source><translation>النوع</translation></message>
<message><source>Kinds</source><translation>الأنواع</translation></message>
<message><source>Kurtosis</source><translation>التفرطح</translation></message>
<message><source>LOLE by load point</source><translation>LOLE حسب نقطة الحمل</translation></message>
<message><source>LOLE by month</source><translation>LOLE حسب الشهر</translation></message>
<message><source>LOLE by month and hour</source><translation>LOLE حسب الشهر والساعة</translation></message>
<message><source>LOLE by weather year</source><translation>LOLE حسب سنة الطقس</translation></message>
<message><source>LOLE criterion</source><translation>معيار LOLE</translation></message>
<message><source>LOLE in days or in hours, or EENS</source><translation>LOLE بالأيام أو بالساعات، أو EENS</translation></message>
<message><source>LOLE is at least {1} and EENS is at least {2}</source><translation>لا يقل توقع فقد الحمل LOLE عن {1}، ولا تقل الطاقة غير المغذاة EENS عن {2}</translation></message>
<message><source>LOLE is {1:n} to {2:n} h/yr and EENS is {3:n} to {4:n} MWh/yr</source><translation>توقع فقد الحمل LOLE بين {1} و{2} h/yr، والطاقة غير المغذاة EENS بين {3} و{4} MWh/yr</translation></message>
<message><source>LOLE is {1} ({2}) and EENS is {3}</source><translation>توقع فقد الحمل LOLE يساوي {1}، أي {2}، والطاقة المتوقعة غير المغذاة EENS تساوي {3}</translation></message>
<message><source>LOLE is {1} and EENS is {2}</source><translation>توقع فقد الحمل LOLE يساوي {1}، والطاقة المتوقعة غير المغذاة EENS تساوي {2}</translation></message>
<message><source>LOLE on daily peaks</source><translation>LOLE للذروات اليومية</translation></message>
<message><source>LOLE with no maintenance</source><translation>LOLE بدون صيانة</translation></message>
<message><source>LOLE without storage</source><translation>LOLE دون تخزين</translation></message>
<message><source>LOLE, alone and joined</source><translation>LOLE، منفردة ومترابطة</translation></message>
<message><source>LOLE, areas alone</source><translation>LOLE، المناطق منفردة</translation></message>
<message><source>LOLE, areas joined</source><translation>LOLE، المناطق مترابطة</translation></message>
<message><source>LOLE, days</source><translation>LOLE، بالأيام</translation></message>
<message><source>LOLE, generation</source><translation>LOLE، التوليد</translation></message>
<message><source>LOLE, hours</source><translation>LOLE، بالساعات</translation></message>
<message><source>LOLE, network</source><translation>LOLE، الشبكة</translation></message>
<message><source>LOLF counts passages between them</source><translation>ويعدّ LOLF الانتقالات بينها</translation></message>
<message><source>LOLF counts the ways out of a loss of load: a repair, a further failure or the next hour</source><translation>يعدّ LOLF طرق انتهاء فقد الحمل: إصلاح، أو عطل آخر، أو الساعة التالية</translation></message>
<message><source>LOLF, generation</source><translation>LOLF، التوليد</translation></message>
<message><source>LOLF, network</source><translation>LOLF، الشبكة</translation></message>
<message><source>LOLP at the peak</source><translation>LOLP عند الذروة</translation></message>
<message><source>LOLP, at least</source><translation>LOLP، على الأقل</translation></message>
<message><source>LOLP, at most</source><translation>LOLP، على الأكثر</translation></message>
<message><source>LOLP, generation</source><translation>LOLP، التوليد</translation></message>
<message><source>LOLP, network</source><translation>LOLP، الشبكة</translation></message>
<message><source>Label x</source><translation>إزاحة التسمية x</translation></message>
<message><source>Label y</source><translation>إزاحة التسمية y</translation></message>
<message><source>Labels that find no room are left out</source><translation>حُذفت التسميات التي لا تجد مكاناً</translation></message>
<message><source>Largest gap</source><translation>أكبر فرق</translation></message>
<message><source>Last change</source><translation>آخر تغيير</translation></message>
<message><source>Lasts</source><translation>يدوم</translation></message>
<message><source>Later</source><translation>التالي</translation></message>
<message><source>Latitude</source><translation>خط العرض</translation></message>
<message><source>Law</source><translation>التوزيع</translation></message>
<message><source>Lay out</source><translation>ترتيب</translation></message>
<message><source>Layout</source><translation>التنسيق</translation></message>
<message><source>Least</source><translation>الأدنى</translation></message>
<message><source>Least reactive power</source><translation>أدنى قدرة غير فعالة</translation></message>
<message><source>Leave out</source><translation>استبعاد</translation></message>
<message><source>Leave out '{1}'</source><translation>استبعاد «{1}»</translation></message>
<message><source>Leave out '{1}' in '{2}'</source><translation>استبعاد «{1}» في «{2}»</translation></message>
<message><source>Leave the end empty while it is still out</source><translation>اترك النهاية فارغة ما دام خارجًا</translation></message>
<message><source>Leave them out</source><translation>استبعادها</translation></message>
<message><source>Leave this sheet out</source><translation>استبعاد هذه الورقة</translation></message>
<message><source>Left out</source><translation>أُهمل</translation></message>
<message><source>Length</source><translation>الطول</translation></message>
<message><source>Lengths are {1}</source><translation>الأطوال {1}</translation></message>
<message><source>Less, or with this empty, it is a condition</source><translation>وما دون ذلك، أو مع ترك الخانة فارغة، فهو شرط</translation></message>
<message><source>Letter</source><translation>Letter</translation></message>
<message><source>Levels studied</source><translation>المستويات المدروسة</translation></message>
<message><source>Life</source><translation>العمر</translation></message>
<message><source>Life cycle</source><translation>دورة الحياة</translation></message>
<message><source>Life-cycle cost</source><translation>تكلفة دورة الحياة</translation></message>
<message><source>Life-cycle cost along the envelope</source><translation>تكلفة دورة الحياة على الغلاف</translation></message>
<message><source>Lightest day</source><translation>أخف يوم</translation></message>
<message><source>Likeliest cut sets of {1}</source><translation>أرجح مجموعات القطع للحمل {1}</translation></message>
<message><source>Limited by</source><translation>العنصر المقيِّد</translation></message>
<message><source>Limits</source><translation>الحدود</translation></message>
<message><source>Limits are broken in {1:n} of {2}</source><translation>تُتجاوز الحدود في {1} من {2}</translation></message>
<message><source>Line</source><translation>خط</translation></message>
<message><source>Line outages</source><translation>خروج الخطوط</translation></message>
<message><source>Lines and transformers</source><translation>الخطوط والمحولات</translation></message>
<message><source>Lines and transformers that the history never names count as always available</source><translation>الخطوط والمحولات التي لا يذكرها الأرشيف تُعد متاحة دائمًا</translation></message>
<message><source>Lines are weighted by their km, transformers by their MVA and units by their MW, unless they have a weight of their own</source><translation>تُرجَّح الخطوط بأطوالها km، والمحولات بسعاتها MVA، والوحدات بقدراتها MW، ما لم يكن لها وزن خاص</translation></message>
<message><source>Lines from outside</source><translation>خطوط من الخارج</translation></message>
<message><source>Lines, transformers and units, one at a time</source><translation>الخطوط والمحولات والوحدات، واحدًا في كل مرة</translation></message>
<message><source>List and group {1}</source><translation>إدراج {1} وتصنيفها</translation></message>
<message><source>List causes</source><translation>إدراج الأسباب</translation></message>
<message><source>Live</source><translation>مباشر</translation></message>
<message><source>Live: no figures</source><translation>مباشر: لا توجد أرقام</translation></message>
<message><source>Load</source><translation>الحمل</translation></message>
<message><source>Load by element</source><translation>الأحمال حسب العنصر</translation></message>
<message><source>Load by failure mode</source><translation>الحمل حسب نمط العطل</translation></message>
<message><source>Load data</source><translation>بيانات الأحمال</translation></message>
<message><source>Load factor</source><translation>معامل الحمل</translation></message>
<message><source>Load factor of the typical year</source><translation>معامل حمل السنة النمطية</translation></message>
<message><source>Load growth</source><translation>نمو الحمل</translation></message>
<message><source>Load is lost in an hour when it exceeds the available capacity</source><translation>يُفقد الحمل في الساعة التي يتجاوز فيها القدرة المتاحة</translation></message>
<message><source>Load is shed in {1:n} of {2}</source><translation>تُفصل أحمال في {1} من {2}</translation></message>
<message><source>Load it in MATPOWER and write it out with savecase</source><translation>حمّله في MATPOWER واحفظه بالأمر savecase</translation></message>
<message><source>Load lost</source><translation>فقد حمل</translation></message>
<message><source>Load lost outright</source><translation>الحمل المفقود مباشرة</translation></message>
<message><source>Load points</source><translation>نقاط الأحمال</translation></message>
<message><source>Load scale</source><translation>معامل الحمل</translation></message>
<message><source>Load served</source><translation>الحمل المغذى</translation></message>
<message><source>Load shed</source><translation>الحمل المفصول</translation></message>
<message><source>Load shed without it</source><translation>الحمل المفصول بدونه</translation></message>
<message><source>Load shed, by N-1 outage</source><translation>الحمل المفصول حسب حالة N-1</translation></message>
<message><source>Load sheets ({1})</source><translation>جداول الأحمال ({1})</translation></message>
<message><source>Load uncertainty</source><translation>عدم يقين الحمل</translation></message>
<message><source>Load with no source</source><translation>حمل بلا مصدر</translation></message>
<message><source>Load {1} of {2:n}</source><translation>الحمل {1} من {2}</translation></message>
<message><source>Load, of the peak</source><translation>الحمل، من الذروة</translation></message>
<message><source>Loading</source><translation>التحميل</translation></message>
<message><source>Loading (% of the rating)</source><translation>التحميل (% من السعة المقننة)</translation></message>
<message><source>Loading (%)</source><translation>التحميل (%)</translation></message>
<message><source>Loading over</source><translation>تحميل فوق</translation></message>
<message><source>Loadings and overloads are those of the schedule, before any relief</source><translation>نسب التحميل والتحميل الزائد هي عند البرنامج، قبل أي معالجة</translation></message>
<message><source>Loads</source><translation>الأحمال</translation></message>
<message><source>Loads affected</source><translation>الأحمال المتأثرة</translation></message>
<message><source>Loads and sources that take it</source><translation>الأحمال والمصادر التي تتبعه</translation></message>
<message><source>Loads are at their peak, and each generating bus has a share of them by its installed capacity</source><translation>الأحمال عند ذروتها، ولكل قضيب توليد نصيب منها حسب قدرته المركبة</translation></message>
<message><source>Loads are at their peak, and units hold their scheduled output</source><translation>الأحمال عند ذروتها، والوحدات على إنتاجها المجدول</translation></message>
<message><source>Loads behind it</source><translation>الأحمال خلفه</translation></message>
<message><source>Loads draw constant power</source><translation>تسحب الأحمال قدرة ثابتة</translation></message>
<message><source>Loads of equal value are shed as nearly in proportion as the network allows</source><translation>تُخفَّف الأحمال المتساوية القيمة بالتناسب قدر ما تسمح الشبكة</translation></message>
<message><source>Lock and tag the points of isolation</source><translation>اقفل نقاط العزل وضع عليها لافتات التحذير</translation></message>
<message><source>Log rows</source><translation>صفوف السجل</translation></message>
<message><source>Log sheets ({1})</source><translation>السجلات ({1})</translation></message>
<message><source>Log: {1} from {2}, {3}</source><translation>السجل: {1} من {2}، {3}</translation></message>
<message><source>Logic scheme of {1}</source><translation>المخطط المنطقي للحمل {1}</translation></message>
<message><source>Lognormal</source><translation>لوغاريتمي طبيعي</translation></message>
<message><source>Logo</source><translation>الشعار</translation></message>
<message><source>Long rows</source><translation>الصفوف الطويلة</translation></message>
<message><source>Longitude</source><translation>خط الطول</translation></message>
<message><source>Looking for the outages that matter</source><translation>جارٍ البحث عن حالات الخروج المهمة</translation></message>
<message><source>Loss</source><translation>الفقد</translation></message>
<message><source>Loss frequency (LOLF)</source><translation>تكرار فقد الحمل (LOLF)</translation></message>
<message><source>Loss of energy probability: EENS over the energy demanded</source><translation>احتمال فقد الطاقة: نسبة EENS إلى الطاقة المطلوبة</translation></message>
<message><source>Loss of load (LOLE)</source><translation>توقع فقد الحمل (LOLE)</translation></message>
<message><source>Loss of load expectation: days whose peak is not met</source><translation>توقع فقد الحمل: الأيام التي لا تُلبّى ذروتها</translation></message>
<message><source>Loss of load expectation: hours with load shed</source><translation>توقع فقد الحمل: الساعات التي تُفصل فيها أحمال</translation></message>
<message><source>Loss of load frequency</source><translation>تكرار فقد الحمل</translation></message>
<message><source>Loss of load probability, over all the hours</source><translation>احتمال فقد الحمل، على جميع الساعات</translation></message>
<message><source>Loss probability (LOLP)</source><translation>احتمال فقد الحمل (LOLP)</translation></message>
<message><source>Losses</source><translation>الفواقد</translation></message>
<message><source>Losses and planned maintenance are left out</source><translation>أُهملت الفواقد والصيانة المبرمجة</translation></message>
<message><source>Losses, whole or part</source><translation>مرات الفقد الكلي أو الجزئي</translation></message>
<message><source>Lost</source><translation>المفقود</translation></message>
<message><source>Lost outright</source><translation>المفقود مباشرة</translation></message>
<message><source>Low</source><translation>الأدنى</translation></message>
<message><source>Lower</source><translation>أدنى</translation></message>
<message><source>Lower bound</source><translation>الحد الأدنى</translation></message>
<message><source>Lower the order, or raise the cutoff</source><translation>اخفض الرتبة، أو ارفع حد الإهمال</translation></message>
<message><source>Lower voltage</source><translation>الجهد الأدنى</translation></message>
<message><source>Lowered</source><translation>عند الخفض</translation></message>
<message><source>Lowered to</source><translation>خُفض إلى</translation></message>
<message><source>Lowest</source><translation>الأدنى</translation></message>
<message><source>Lowest N-1 voltage</source><translation>أدنى جهد في N-1</translation></message>
<message><source>Lowest allowed</source><translation>الأدنى المسموح</translation></message>
<message><source>Lowest voltage</source><translation>أدنى جهد</translation></message>
<message><source>Lowest year</source><translation>أدنى سنة</translation></message>
<message><source>MMMM yyyy</source><translation>MMMM yyyy</translation></message>
<message><source>MTTR is the mean time to repair</source><translation>MTTR هو متوسط زمن الإصلاح</translation></message>
<message><source>MW available</source><translation>القدرة المتاحة MW</translation></message>
<message><source>MW capacity</source><translation>القدرة MW</translation></message>
<message><source>MW lost</source><translation>القدرة المفقودة MW</translation></message>
<message><source>MW lost, Customers</source><translation>القدرة المفقودة، المشتركون</translation></message>
<message><source>MW unavailable</source><translation>القدرة غير المتاحة MW</translation></message>
<message><source>MW; loading (%)</source><translation>MW؛ نسبة التحميل (%)</translation></message>
<message><source>MWh</source><translation>MWh</translation></message>
<message><source>Made</source><translation>وقت الإنشاء</translation></message>
<message><source>Made by</source><translation>أُعد بواسطة</translation></message>
<message><source>Magnetising admittances become shunts at the first bus of</source><translation>تتحول سماحيات المغنطة إلى معوّضات توازٍ عند القضيب الأول في</translation></message>
<message><source>Main and transfer bus</source><translation>قضيب رئيسي وقضيب تحويل</translation></message>
<message><source>Maintenance of a first-degree section; in no index</source><translation>صيانة مقطع من الدرجة الأولى؛ خارج المؤشرات</translation></message>
<message><source>Maintenance rate</source><translation>معدل الصيانة</translation></message>
<message><source>Maintenance that interrupts a load</source><translation>صيانة تقطع حملًا</translation></message>
<message><source>Maintenance time</source><translation>زمن الصيانة</translation></message>
<message><source>Major event days</source><translation>أيام الأحداث الكبرى</translation></message>
<message><source>Major-day threshold</source><translation>عتبة الحدث الكبير</translation></message>
<message><source>Make one first</source><translation>أنشئ واحدًا أولًا</translation></message>
<message><source>Mar</source><translation>مارس</translation></message>
<message><source>March</source><translation>مارس</translation></message>
<message><source>Mark alternative pairs</source><translation>تمييز الأزواج البديلة</translation></message>
<message><source>Markov model (SUBSCOM)</source><translation>نموذج ماركوف (SUBSCOM)</translation></message>
<message><source>Match names</source><translation>مطابقة الأسماء</translation></message>
<message><source>Match them on the Outage history tab</source><translation>طابقها في تبويب «أرشيف الخروج»</translation></message>
<message><source>Match them under Names to give the scheme their rates</source><translation>طابقها في «الأسماء» ليأخذ المخطط معدلاتها</translation></message>
<message><source>Match {1}</source><translation>مطابقة {1}</translation></message>
<message><source>Matched by spelling: {1}</source><translation>طوبق بالهجاء: {1}</translation></message>
<message><source>May</source><translation>مايو</translation></message>
<message><source>May be closed</source><translation>يجوز إغلاقه</translation></message>
<message><source>May this outage go ahead</source><translation>هل يجوز تنفيذ هذا الخروج</translation></message>
<message><source>Mean</source><translation>المتوسط</translation></message>
<message><source>Mean available capacity</source><translation>متوسط القدرة المتاحة</translation></message>
<message><source>Mean duration</source><translation>متوسط المدة</translation></message>
<message><source>Mean length of a call</source><translation>متوسط مدة الاستدعاء</translation></message>
<message><source>Mean length of a planned outage</source><translation>متوسط مدة الخروج المبرمج</translation></message>
<message><source>Mean length of one interruption</source><translation>متوسط مدة الانقطاع الواحد</translation></message>
<message><source>Mean loading</source><translation>متوسط التحميل</translation></message>
<message><source>Mean of the years</source><translation>متوسط السنوات</translation></message>
<message><source>Mean time between calls</source><translation>متوسط الزمن بين استدعاءين</translation></message>
<message><source>Mean time from a failure to the return to service</source><translation>متوسط الزمن من العطل إلى العودة للخدمة</translation></message>
<message><source>Mean time to failure, as simulated</source><translation>متوسط الزمن حتى العطل، في المحاكاة</translation></message>
<message><source>Mean time to failure: with supply, between interruptions</source><translation>متوسط الزمن حتى العطل: زمن التغذية بين انقطاعين</translation></message>
<message><source>Mean time to repair</source><translation>متوسط زمن الإصلاح</translation></message>
<message><source>Mean time to repair, as simulated</source><translation>متوسط زمن الإصلاح، في المحاكاة</translation></message>
<message><source>Mean time until the first is back</source><translation>متوسط الزمن حتى عودة أولها</translation></message>
<message><source>Meaning</source><translation>المعنى</translation></message>
<message><source>Means</source><translation>معناها</translation></message>
<message><source>Measured in</source><translation>تُقاس بوحدة</translation></message>
<message><source>Merged with {1}</source><translation>دُمج مع {1}</translation></message>
<message><source>Merit order</source><translation>أولوية التشغيل</translation></message>
<message><source>Met</source><translation>متحقق</translation></message>
<message><source>Method</source><translation>الطريقة</translation></message>
<message><source>Methods</source><translation>الطرق</translation></message>
<message><source>Minimal cut sets</source><translation>مجموعات القطع الدنيا</translation></message>
<message><source>Minimal paths</source><translation>المسارات الدنيا</translation></message>
<message><source>Minimal paths and cut sets</source><translation>المسارات ومجموعات القطع الدنيا</translation></message>
<message><source>Minimum cut</source><translation>القطع الأدنى</translation></message>
<message><source>Minimum cuts</source><translation>مجموعات القطع الدنيا</translation></message>
<message><source>Minutes</source><translation>دقائق</translation></message>
<message><source>Mission time</source><translation>زمن المهمة</translation></message>
<message><source>Mode</source><translation>النمط</translation></message>
<message><source>Model: {1}</source><translation>النموذج: {1}</translation></message>
<message><source>Momentary</source><translation>لحظي</translation></message>
<message><source>Momentary average interruption frequency index: up to five minutes</source><translation>مؤشر متوسط تكرار الانقطاع اللحظي: حتى خمس دقائق</translation></message>
<message><source>Momentary outages, deratings and reserve shutdowns count as available</source><translation>يُعد العنصر متاحًا في الخروج اللحظي وخفض القدرة والإيقاف الاحتياطي</translation></message>
<message><source>Momentary under</source><translation>لحظي إذا قل عن</translation></message>
<message><source>Mon</source><translation>الاثنين</translation></message>
<message><source>Monday</source><translation>الاثنين</translation></message>
<message><source>Money</source><translation>المال</translation></message>
<message><source>Money is in {1}</source><translation>المبالغ بعملة {1}</translation></message>
<message><source>Month</source><translation>الشهر</translation></message>
<message><source>Month first: 12/31/2022</source><translation>الشهر أولًا: 12/31/2022</translation></message>
<message><source>Monthly report</source><translation>التقرير الشهري</translation></message>
<message><source>Months in turn</source><translation>ترتيب الشهور</translation></message>
<message><source>Months kept free</source><translation>الشهور الخالية من الصيانة</translation></message>
<message><source>Months of overhaul</source><translation>شهور العمرة</translation></message>
<message><source>Months to keep free</source><translation>شهور بلا صيانة</translation></message>
<message><source>More capacity is needed by then, whatever the reliability</source><translation>تلزم سعة إضافية قبل ذلك، أيًّا كانت الموثوقية</translation></message>
<message><source>More columns</source><translation>أعمدة أخرى</translation></message>
<message><source>More tables</source><translation>جداول أخرى</translation></message>
<message><source>Most boxes</source><translation>أقصى عدد صناديق</translation></message>
<message><source>Most load shed in N-1</source><translation>أكبر فصل أحمال في N-1</translation></message>
<message><source>Most of its rows seem to end before they start</source><translation>يبدو أن أكثر صفوفه تنتهي قبل أن تبدأ</translation></message>
<message><source>Most outages will show the same</source><translation>سيظهر الشيء نفسه في أغلب حالات الخروج</translation></message>
<message><source>Most reactive power</source><translation>أقصى قدرة غير فعالة</translation></message>
<message><source>Most shed</source><translation>أكبر حمل مفصول</translation></message>
<message><source>Most units</source><translation>أقصى عدد وحدات</translation></message>
<message><source>Most units in a set</source><translation>أقصى وحدات في المجموعة</translation></message>
<message><source>Move</source><translation>نقل</translation></message>
<message><source>Move junction</source><translation>نقل نقطة التوصيل</translation></message>
<message><source>Move label</source><translation>نقل التسمية</translation></message>
<message><source>Move the two devices apart first</source><translation>باعد بين المعدتين أولًا</translation></message>
<message><source>Multiplies every load</source><translation>يُضرب فيه كل حمل</translation></message>
<message><source>Multiplies its type's rate per km</source><translation>يُضرب في معدل طرازه لكل كيلومتر</translation></message>
<message><source>Multiplies the hours out, for a process that must be restarted</source><translation>تُضرب فيه ساعات الخروج، لعملية يلزم إعادة تشغيلها</translation></message>
<message><source>Multiplies the length of the search</source><translation>يُضرب فيه طول البحث</translation></message>
<message><source>Mvar</source><translation>Mvar</translation></message>
<message><source>N-1 criterion</source><translation>معيار N-1</translation></message>
<message><source>N-1 is met: none of {1} breaks a limit or sheds load</source><translation>معيار N-1 متحقق: لا تجاوز لحد ولا فصل لحمل في أي من {1}</translation></message>
<message><source>N-1 is not met: even with nothing out, {1}</source><translation>معيار N-1 غير متحقق: حتى دون أي خروج، {1}</translation></message>
<message><source>N-1 is not met: with {1} out, {2}</source><translation>معيار N-1 غير متحقق: عند خروج {1}، {2}</translation></message>
<message><source>N-1 was not checked: no line, transformer or unit was taken out</source><translation>لم يُفحص معيار N-1 لأنه لم يُخرج أي خط أو محول أو وحدة</translation></message>
<message><source>NaN</source><translation>NaN</translation></message>
<message><source>NaT</source><translation>NaT</translation></message>
<message><source>Name</source><translation>الاسم</translation></message>
<message><source>Name a file or a folder</source><translation>حدد ملفًا أو مجلدًا</translation></message>
<message><source>Name and c&amp;osts</source><translation>الاسم والتكاليف</translation></message>
<message><source>Name and costs</source><translation>الاسم والتكاليف</translation></message>
<message><source>Name in the log</source><translation>الاسم في السجل</translation></message>
<message><source>Name of the profile</source><translation>اسم المنحنى</translation></message>
<message><source>Name the equipment to be worked on</source><translation>حدد المعدات المطلوب العمل عليها</translation></message>
<message><source>Name, signature and date</source><translation>الاسم والتوقيع والتاريخ</translation></message>
<message><source>Names</source><translation>الأسماء</translation></message>
<message><source>Names are automatic</source><translation>الأسماء تلقائية</translation></message>
<message><source>Names recur among the stations, so each takes its station's</source><translation>تتكرر الأسماء بين المحطات، فأُضيف إلى كل اسم اسم محطته</translation></message>
<message><source>Needed for</source><translation>مدة الطلب</translation></message>
<message><source>Neighbour</source><translation>العقدة المجاورة</translation></message>
<message><source>Neighbouring points are not independent, so the true intervals are wider</source><translation>النقاط المتجاورة غير مستقلة، فالفترات الحقيقية أوسع</translation></message>
<message><source>Net benefit</source><translation>صافي المنفعة</translation></message>
<message><source>Net benefit (NPV)</source><translation>صافي المنفعة (NPV)</translation></message>
<message><source>Net benefit ({1})</source><translation>صافي المنفعة ({1})</translation></message>
<message><source>Net benefit by the year it is built for</source><translation>صافي المنفعة حسب سنة التنفيذ</translation></message>
<message><source>Net benefit if built for this year</source><translation>صافي المنفعة إن نُفذ لهذه السنة</translation></message>
<message><source>Net benefit of {1}</source><translation>صافي منفعة {1}</translation></message>
<message><source>Net benefit, lowered</source><translation>صافي المنفعة عند الخفض</translation></message>
<message><source>Net benefit, raised</source><translation>صافي المنفعة عند الرفع</translation></message>
<message><source>Net of inflation</source><translation>بعد استبعاد التضخم</translation></message>
<message><source>Network</source><translation>الشبكة</translation></message>
<message><source>Network map</source><translation>خريطة الشبكة</translation></message>
<message><source>Network overview</source><translation>الشبكة العامة</translation></message>
<message><source>Network tearing (Abdallah)</source><translation>تجزئة الشبكة (عبد الله)</translation></message>
<message><source>Never saved</source><translation>لم يُحفظ من قبل</translation></message>
<message><source>New</source><translation>جديد</translation></message>
<message><source>New &amp;station</source><translation>محطة جديدة</translation></message>
<message><source>New peaks: {1}</source><translation>الذروات الجديدة: {1}</translation></message>
<message><source>New project</source><translation>مشروع جديد</translation></message>
<message><source>New scenario</source><translation>سيناريو جديد</translation></message>
<message><source>New station</source><translation>محطة جديدة</translation></message>
<message><source>Next failure</source><translation>العطل التالي</translation></message>
<message><source>Next failure loads</source><translation>تحميل العطل التالي</translation></message>
<message><source>Next failure sheds</source><translation>ما يفصله العطل التالي من الأحمال</translation></message>
<message><source>Next failure: load</source><translation>العطل التالي: الحمل</translation></message>
<message><source>Next failure: loading</source><translation>العطل التالي: التحميل</translation></message>
<message><source>Next failure: voltage</source><translation>العطل التالي: الجهد</translation></message>
<message><source>Next failures</source><translation>الأعطال التالية</translation></message>
<message><source>No AC solution was found for {1}</source><translation>لم يُعثر على حل AC في {1}</translation></message>
<message><source>No AC solution was found in {1:n} of {2:n} states</source><translation>لم يُعثر على حل AC في {1} من {2} حالة</translation></message>
<message><source>No AC solution was found in {1}</source><translation>لم يُعثر على حل AC في {1}</translation></message>
<message><source>No AC solution within the limits was found for {1} ({2} out)</source><translation>لم يُعثر على حل AC ضمن الحدود في {1} (خروج {2})</translation></message>
<message><source>No area is ever short, even alone</source><translation>لا عجز في أي منطقة، حتى منفردة</translation></message>
<message><source>No better window begins before this</source><translation>لا تبدأ فترة أفضل قبل هذا الوقت</translation></message>
<message><source>No branch has a rating</source><translation>لا توجد سعة لأي فرع</translation></message>
<message><source>No branch has a rating, so overloads were not checked</source><translation>لا سعة مقننة لأي فرع، فلم يُفحص التحميل الزائد</translation></message>
<message><source>No branch has a rating, so the network loses load only where it falls apart</source><translation>ليس لأي فرع سعة مقننة، فلا تفقد الشبكة حملًا إلا عند انفصال أجزائها</translation></message>
<message><source>No branch has a reactance</source><translation>لا توجد مفاعلة لأي فرع</translation></message>
<message><source>No branch has an adverse share, so the weather changes nothing</source><translation>ليس لأي فرع نسبة طقس سيئ، فلا أثر للطقس</translation></message>
<message><source>No branch in service joins two areas, so none is helped</source><translation>لا يصل أي فرع في الخدمة بين منطقتين، فلا مساعدة لأي منها</translation></message>
<message><source>No branch would carry any load</source><translation>لن يحمل أي فرع حملًا</translation></message>
<message><source>No bus has a voltage in the AC flow</source><translation>لا يوجد جهد على أي قضيب في سريان AC</translation></message>
<message><source>No chain of up to {1:n} states comes within 1 % for {2}</source><translation>لا تبلغ أي سلسلة حتى {1} حالة دقة 1 % لـ {2}</translation></message>
<message><source>No clear help: the interval is about that of unrelated runs</source><translation>لا فائدة واضحة: الفترة قريبة من فترة تشغيلات مستقلة</translation></message>
<message><source>No column gives the kind, but {1} says '{2}'</source><translation>لا يعطي أي عمود النوع، لكن في {1} «{2}»</translation></message>
<message><source>No column gives the kind, so every outage is taken as forced</source><translation>لا عمود للنوع، فعُدَّ كل خروج اضطراريًا</translation></message>
<message><source>No column gives the kind, so it is taken from the title or heading</source><translation>لا عمود للنوع، فأُخذ من العنوان</translation></message>
<message><source>No column holds a start with its date</source><translation>لا يحمل أي عمود بداية بتاريخها</translation></message>
<message><source>No column holds the date</source><translation>لا عمود للتاريخ</translation></message>
<message><source>No column holds the day of the month</source><translation>لا عمود ليوم الشهر</translation></message>
<message><source>No column holds the end, or a duration</source><translation>لا يحمل أي عمود النهاية أو المدة</translation></message>
<message><source>No column names the element, so each takes the heading above it</source><translation>لا عمود لاسم العنصر، فأخذ كل صف العنوان الذي فوقه</translation></message>
<message><source>No column names the element, so it is taken from the name '{1}'</source><translation>لا عمود لاسم العنصر، فأُخذ من الاسم «{1}»</translation></message>
<message><source>No column of numbers was found here</source><translation>لم يُعثر هنا على عمود أرقام</translation></message>
<message><source>No dates</source><translation>بلا تواريخ</translation></message>
<message><source>No dates mean a year</source><translation>عدم ذكر تواريخ يعني سنة</translation></message>
<message><source>No deficit was drawn in {1:n} {2}</source><translation>لم يظهر عجز في {1} {2}</translation></message>
<message><source>No design can be called the cheapest over its life: {1}</source><translation>لا يمكن تحديد أرخص تصميم على مدى عمره: {1}</translation></message>
<message><source>No design is within the budget: the cheapest costs {1}</source><translation>لا تصميم ضمن الميزانية: أرخصها يكلف {1}</translation></message>
<message><source>No disconnector is drawn</source><translation>لا توجد سكينة في الرسم</translation></message>
<message><source>No element has '{1}' in its id or name</source><translation>لا يوجد عنصر في رمزه أو اسمه «{1}»</translation></message>
<message><source>No element has outage data</source><translation>لا توجد بيانات أعطال لأي عنصر</translation></message>
<message><source>No element of the scheme has {1} repaired failures in the history, so all times come from the rates</source><translation>ليس لأي عنصر في المخطط {1} أعطال أُصلحت في الأرشيف، فكل الأزمنة من المعدلات</translation></message>
<message><source>No feed of the method covers {1}, so tearing gives no figure there</source><translation>لا يغطي أي مسار تغذية في الطريقة {1}، فلا تعطي التجزئة رقمًا هناك</translation></message>
<message><source>No figure depends on it</source><translation>لا يتوقف عليه أي رقم</translation></message>
<message><source>No further load is left on a single feed</source><translation>لا يبقى حمل إضافي على تغذية مفردة</translation></message>
<message><source>No line out</source><translation>دون خروج خط</translation></message>
<message><source>No load ever loses its supply</source><translation>لا يفقد أي حمل تغذيته أبدًا</translation></message>
<message><source>No load ever loses supply: each has a path on which nothing can fail</source><translation>لا يفقد أي حمل التغذية أبدًا: لكل منها مسار لا يتعطل فيه شيء</translation></message>
<message><source>No load has its Mvar</source><translation>لا توجد قيمة Mvar لأي حمل</translation></message>
<message><source>No load loses its supply in the outages that this method counts</source><translation>لا يفقد أي حمل تغذيته في حالات الخروج التي تحسبها هذه الطريقة</translation></message>
<message><source>No logo</source><translation>بلا شعار</translation></message>
<message><source>No loss of load occurs: LOLE and EENS are zero</source><translation>لا يحدث فقد حمل: قيمتا LOLE و EENS صفر</translation></message>
<message><source>No loss of load was drawn in {1}</source><translation>لم يظهر فقد حمل في {1}</translation></message>
<message><source>No loss of load was found in the states that were judged</source><translation>لم يُعثر على فقد حمل في الحالات التي فُحصت</translation></message>
<message><source>No loss of load was found: LOLE is under {1}</source><translation>لم يُعثر على فقد حمل: LOLE أقل من {1}</translation></message>
<message><source>No loss of the joined areas was drawn in {1}</source><translation>لم يظهر فقد للمناطق المرتبطة في {1}</translation></message>
<message><source>No outage begins from {1} to {2}, so failure rates leave that time out</source><translation>لا يبدأ أي خروج من {1} إلى {2}، فتُستبعد هذه المدة من معدلات الأعطال</translation></message>
<message><source>No outage begins from {1} to {2}, which is long for this log</source><translation>لا يبدأ أي خروج من {1} إلى {2}، وهي مدة طويلة على هذا السجل</translation></message>
<message><source>No outage fits all of these choices</source><translation>لا يوجد خروج يوافق كل هذه الاختيارات</translation></message>
<message><source>No outage is planned here</source><translation>لا يوجد خروج مبرمج هنا</translation></message>
<message><source>No outage of the log lies in the period from {1}</source><translation>لا يقع أي خروج من السجل في الفترة من {1}</translation></message>
<message><source>No outage starts after 12:59</source><translation>لا يبدأ أي خروج بعد 12:59</translation></message>
<message><source>No outages yet</source><translation>لا توجد حالات خروج بعد</translation></message>
<message><source>No overhaul in</source><translation>لا عمرة في</translation></message>
<message><source>No page has these words</source><translation>لا توجد صفحة فيها هذه الكلمات</translation></message>
<message><source>No problems</source><translation>لا توجد مشكلات</translation></message>
<message><source>No repair time is known for {1}, so {2:n} h is assumed</source><translation>زمن الإصلاح غير معروف في {1}، فافتُرض {2} ساعة</translation></message>
<message><source>No results yet</source><translation>لا توجد نتائج بعد</translation></message>
<message><source>No schedule was found within the limits</source><translation>لم يُعثر على برنامج ضمن القيود</translation></message>
<message><source>No scheduled output is given for {1} ({2})</source><translation>لم يُذكر إنتاج مجدول في {1} ({2})</translation></message>
<message><source>No single assumption, within its range, changes that finding</source><translation>لا يغيّر هذه النتيجةَ أي افتراض منفرد ضمن مداه</translation></message>
<message><source>No single element fits '{1}'</source><translation>لا يوجد عنصر واحد بعينه يطابق «{1}»</translation></message>
<message><source>No single failure sheds more than it would anyway</source><translation>لا يفصل أي عطل مفرد من الأحمال أكثر مما يفصله بدون العمل</translation></message>
<message><source>No single failure takes a voltage further outside its limits</source><translation>لا يزيد أي عطل منفرد خروج جهدٍ عن حدوده</translation></message>
<message><source>No single feed is allowed</source><translation>لا يُسمح بتغذية مفردة</translation></message>
<message><source>No solution</source><translation>لا حل</translation></message>
<message><source>No source with any capacity is in service, so nothing can flow</source><translation>لا يوجد في الخدمة مصدر له قدرة، فلا سريان</translation></message>
<message><source>No supply</source><translation>بلا تغذية</translation></message>
<message><source>No switchgear is drawn at {1}, so each circuit there is taken to have its own breaker</source><translation>لم تُرسم مفاتيح عند {1}، لذا يُفترض أن لكل دائرة هناك قاطعها الخاص</translation></message>
<message><source>No switchgear is drawn here</source><translation>لا توجد مفاتيح مرسومة هنا</translation></message>
<message><source>No trend shows</source><translation>لا يظهر اتجاه</translation></message>
<message><source>No unit has weeks of overhaul, so there is no schedule to make</source><translation>ليس لأي وحدة أسابيع عمرة، فلا برنامج يوضع</translation></message>
<message><source>No value for {1}</source><translation>لا قيمة عند {1}</translation></message>
<message><source>No values for {1} from {2}</source><translation>لا قيم لمدة {1} من {2}</translation></message>
<message><source>No voltage is both above {1:n} pu and below {2:n} pu</source><translation>لا يوجد جهد فوق {1} pu ودون {2} pu معًا</translation></message>
<message><source>No {1}: {2}</source><translation>لا تتوفر {1}: {2}</translation></message>
<message><source>Node</source><translation>العقدة</translation></message>
<message><source>Node {1} is given twice in {2}</source><translation>العقدة {1} مكررة في {2}</translation></message>
<message><source>Nodes</source><translation>العقد</translation></message>
<message><source>Nodes and sections (Sinchugov)</source><translation>العقد والمقاطع (سينتشوجوف)</translation></message>
<message><source>Nominal voltage</source><translation>الجهد الاسمي</translation></message>
<message><source>Non-sequential Monte Carlo simulation of generation and network</source><translation>محاكاة مونت كارلو غير التتابعية للتوليد والشبكة</translation></message>
<message><source>Non-sequential Monte Carlo simulation: each sample draws the state of every unit and a moment of the year</source><translation>محاكاة مونت كارلو غير التتابعية: تسحب كل عينة حالة كل وحدة ولحظة من السنة</translation></message>
<message><source>None</source><translation>لا شيء</translation></message>
<message><source>None of its values is above zero</source><translation>ليس في قيمه ما يزيد على الصفر</translation></message>
<message><source>None of {1} breaks a limit, but the settings leave out part of N-1</source><translation>لا تجاوز لحد في أي من {1}، لكن الإعدادات تستبعد جزءًا من N-1</translation></message>
<message><source>None yet: save one in the composer</source><translation>لا يوجد بعد: احفظ قالبًا من «إعداد تقرير»</translation></message>
<message><source>None: all are forced</source><translation>لا شيء: كلها اضطرارية</translation></message>
<message><source>Normal spell</source><translation>فترة الطقس العادي</translation></message>
<message><source>Normally open</source><translation>مفتوح عادةً</translation></message>
<message><source>North is positive</source><translation>الشمال موجب</translation></message>
<message><source>North-west Iraq 400 kV</source><translation>شمال غرب العراق 400 kV</translation></message>
<message><source>Not a true one</source><translation>وليس تكرارًا حقيقيًا</translation></message>
<message><source>Not answered yet</source><translation>لم يُبت فيه بعد</translation></message>
<message><source>Not available: {1}</source><translation>غير متوفر: {1}</translation></message>
<message><source>Not changed</source><translation>لم يتغير</translation></message>
<message><source>Not checked</source><translation>لم يُفحص</translation></message>
<message><source>Not checked: {1}</source><translation>لم يُفحص: {1}</translation></message>
<message><source>Not converged</source><translation>لم يتقارب</translation></message>
<message><source>Not counted: {1} after the period</source><translation>لم يُحسب: {1} بعد الفترة</translation></message>
<message><source>Not kept from the file</source><translation>لم يُؤخذ من الملف</translation></message>
<message><source>Not known</source><translation>غير معروف</translation></message>
<message><source>Not met</source><translation>غير متحقق</translation></message>
<message><source>Not now</source><translation>ليس الآن</translation></message>
<message><source>Not read</source><translation>لم يُقرأ</translation></message>
<message><source>Not read as values: {1}</source><translation>لم يُقرأ كقيم: {1}</translation></message>
<message><source>Not used by this model</source><translation>لا يستخدمه هذا النموذج</translation></message>
<message><source>Not used: it ends before it starts</source><translation>لم يُستخدم: ينتهي قبل أن يبدأ</translation></message>
<message><source>Note</source><translation>ملاحظة</translation></message>
<message><source>Note {1}</source><translation>ملاحظة {1}</translation></message>
<message><source>Notes</source><translation>ملاحظات</translation></message>
<message><source>Notes ({1:n})</source><translation>ملاحظات ({1})</translation></message>
<message><source>Nothing else is out then</source><translation>لا شيء آخر خارج الخدمة حينها</translation></message>
<message><source>Nothing failed</source><translation>دون أي عطل</translation></message>
<message><source>Nothing has outage data, so every outage has a probability of zero</source><translation>لا بيانات خروج لأي عنصر، فاحتمال كل خروج صفر</translation></message>
<message><source>Nothing is drawn on the map</source><translation>لا يُرسم شيء على الخريطة</translation></message>
<message><source>Nothing is read yet: see below</source><translation>لم يُقرأ شيء بعد: انظر أدناه</translation></message>
<message><source>Nothing was pasted</source><translation>لم يُلصق شيء</translation></message>
<message><source>Nothing was pasted: it has {1} columns, and {2:n} are left here</source><translation>لم يُلصق شيء: عدد أعمدته {1}، والمتبقي هنا {2}</translation></message>
<message><source>Nothing was printed</source><translation>لم يُطبع شيء</translation></message>
<message><source>Nothing would be connected to a new one</source><translation>لن يتصل شيء بقضيب جديد</translation></message>
<message><source>Notice id</source><translation>رقم الإشعار</translation></message>
<message><source>Nov</source><translation>نوفمبر</translation></message>
<message><source>November</source><translation>نوفمبر</translation></message>
<message><source>Now</source><translation>الحالي</translation></message>
<message><source>Now hangs on</source><translation>يعتمد الآن على</translation></message>
<message><source>Nuclear</source><translation>نووي</translation></message>
<message><source>Observed rate</source><translation>المعدل المرصود</translation></message>
<message><source>Observed rates alone</source><translation>المعدلات المرصودة وحدها</translation></message>
<message><source>Observed repair</source><translation>الإصلاح المرصود</translation></message>
<message><source>Observed takes the record alone</source><translation>«مرصود» يأخذ السجل وحده</translation></message>
<message><source>Oct</source><translation>أكتوبر</translation></message>
<message><source>October</source><translation>أكتوبر</translation></message>
<message><source>Of Kolmogorov's test</source><translation>لاختبار كولموجوروف</translation></message>
<message><source>Of a DC link, in a power flow: from its first bus to its second</source><translation>لوصلة التيار المستمر في سريان القدرة: من قضيبها الأول إلى الثاني</translation></message>
<message><source>Of a bar</source><translation>للقضيب</translation></message>
<message><source>Of a cold unit that gives none of its own</source><translation>للوحدة الباردة التي لم يُذكر زمنها</translation></message>
<message><source>Of a line; gives its reactance</source><translation>للخط؛ تُحسب منها مفاعلته</translation></message>
<message><source>Of a line; gives its resistance</source><translation>للخط؛ تُحسب منها مقاومته</translation></message>
<message><source>Of a line; gives its susceptance</source><translation>للخط؛ تُحسب منها تقبليته</translation></message>
<message><source>Of a new unit</source><translation>لوحدة جديدة</translation></message>
<message><source>Of a round trip</source><translation>لدورة شحن وتفريغ</translation></message>
<message><source>Of a transformer: its load loss over its rated power</source><translation>للمحول: فقد الحمل منسوبًا إلى قدرته المقننة</translation></message>
<message><source>Of a transformer: the base of its percentages</source><translation>للمحول: أساس نسبه المئوية</translation></message>
<message><source>Of a transformer; gives its reactance</source><translation>للمحول؛ تُحسب منها مفاعلته</translation></message>
<message><source>Of a unit that the scheme lacks</source><translation>لوحدة ليست في المخطط</translation></message>
<message><source>Of all its costs, interruptions too</source><translation>لكل تكاليفه، ومنها الانقطاعات</translation></message>
<message><source>Of all the branches</source><translation>لكل الفروع</translation></message>
<message><source>Of all the design's units together</source><translation>لكل وحدات التصميم معًا</translation></message>
<message><source>Of all the energy not supplied</source><translation>من كل الطاقة غير المغذاة</translation></message>
<message><source>Of all the states not listed</source><translation>لكل الحالات غير المدرجة</translation></message>
<message><source>Of all the states, at the peak</source><translation>لكل الحالات، عند الذروة</translation></message>
<message><source>Of all the ties together</source><translation>لكل خطوط الربط معًا</translation></message>
<message><source>Of all the ties, shared by their ratings</source><translation>لكل خطوط الربط، موزعة حسب سعاتها المقننة</translation></message>
<message><source>Of all the units</source><translation>لكل الوحدات</translation></message>
<message><source>Of any branch with a rating</source><translation>لأي فرع له سعة مقننة</translation></message>
<message><source>Of any live bus</source><translation>لأي قضيب مكهرب</translation></message>
<message><source>Of availability</source><translation>للإتاحية</translation></message>
<message><source>Of every load, a year</source><translation>لكل حمل، سنويًا</translation></message>
<message><source>Of falling below the share</source><translation>للهبوط دون النصيب</translation></message>
<message><source>Of falling to that or less</source><translation>للهبوط إلى ذلك أو أقل</translation></message>
<message><source>Of its capacity</source><translation>من قدرته</translation></message>
<message><source>Of its failures, those whose shutdown can wait</source><translation>نسبة أعطالها التي يمكن تأجيل الإيقاف فيها</translation></message>
<message><source>Of its node, from all five causes</source><translation>لعقدته، من الأسباب الخمسة كلها</translation></message>
<message><source>Of its rating, while in service</source><translation>من سعته المقننة، أثناء الخدمة</translation></message>
<message><source>Of its ties</source><translation>لخطوط ربطها</translation></message>
<message><source>Of leaving a state that gives the share</source><translation>لمغادرة حالة تعطي النصيب</translation></message>
<message><source>Of maintenance, if there is no plan</source><translation>من الصيانة، إن لم توجد خطة</translation></message>
<message><source>Of one loss of load</source><translation>للمرة الواحدة من فقد الحمل</translation></message>
<message><source>Of one unit</source><translation>للوحدة الواحدة</translation></message>
<message><source>Of one unit, installed</source><translation>للوحدة الواحدة، بعد التركيب</translation></message>
<message><source>Of one unit, where only that is known</source><translation>للوحدة الواحدة، إن لم يُعرف غيرها</translation></message>
<message><source>Of overhaul</source><translation>من العمرات</translation></message>
<message><source>Of running it</source><translation>لتشغيله</translation></message>
<message><source>Of that study: ratings=emergency; out=L1,L2</source><translation>لتلك الدراسة: ratings=emergency; out=L1,L2</translation></message>
<message><source>Of the best scenario</source><translation>لأفضل سيناريو</translation></message>
<message><source>Of the best scenario, in present value</source><translation>لأفضل سيناريو، بالقيمة الحالية</translation></message>
<message><source>Of the capacity table</source><translation>لجدول القدرات</translation></message>
<message><source>Of the chosen design; with no prices, its number of units</source><translation>للتصميم المختار؛ وعدد وحداته إن لم توجد أسعار</translation></message>
<message><source>Of the components one by one</source><translation>للمكوّنات واحدًا واحدًا</translation></message>
<message><source>Of the cost; or of EENS, if unpriced</source><translation>من التكلفة؛ أو من EENS إن لم تكن مسعّرة</translation></message>
<message><source>Of the emergency rating, before any redispatch</source><translation>من سعة الطوارئ، قبل أي إعادة توزيع</translation></message>
<message><source>Of the energy not supplied</source><translation>من الطاقة غير المغذاة</translation></message>
<message><source>Of the energy that it loses</source><translation>من الطاقة التي يفقدها</translation></message>
<message><source>Of the load, by installed capacity</source><translation>من الحمل، حسب القدرة المركبة</translation></message>
<message><source>Of the loads that have a source</source><translation>للأحمال التي لها مصدر</translation></message>
<message><source>Of the losses</source><translation>من مرات الفقد</translation></message>
<message><source>Of the network's outages not listed</source><translation>لحالات خروج الشبكة غير المدرجة</translation></message>
<message><source>Of the network, enumerated</source><translation>للشبكة، المحصورة</translation></message>
<message><source>Of the overloads</source><translation>من حالات التحميل الزائد</translation></message>
<message><source>Of the peak, over the year before</source><translation>للذروة، عن السنة السابقة</translation></message>
<message><source>Of the price</source><translation>من السعر</translation></message>
<message><source>Of the rates, the repair times, the prices and the interest, each way</source><translation>للمعدلات وأزمنة الإصلاح والأسعار والفائدة، في الاتجاهين</translation></message>
<message><source>Of the request's</source><translation>من قيمة الطلب</translation></message>
<message><source>Of the same elements</source><translation>للعناصر نفسها</translation></message>
<message><source>Of the same length and time of day, within four weeks</source><translation>بالمدة ووقت اليوم نفسيهما، خلال أربعة أسابيع</translation></message>
<message><source>Of the same, were part of a unit possible</source><translation>للحالة نفسها، لو أمكن جزء من وحدة</translation></message>
<message><source>Of the settings and the data that the reports list</source><translation>من الإعدادات والبيانات التي تدرجها التقارير</translation></message>
<message><source>Of the time without supply, in the loads that have sets</source><translation>من زمن الانقطاع، في الأحمال التي لها مجموعات</translation></message>
<message><source>Of the true frequency, where the states are too many to list</source><translation>للتكرار الحقيقي، حين تكون الحالات أكثر من أن تُحصر</translation></message>
<message><source>Of the units and the hour, under this outage</source><translation>للوحدات والساعة، في هذا الخروج</translation></message>
<message><source>Of the units at every island's slack bus</source><translation>للوحدات عند قضيب اتزان كل جزيرة</translation></message>
<message><source>Of the units that are out</source><translation>للوحدات الخارجة</translation></message>
<message><source>Of the year studied</source><translation>للسنة المدروسة</translation></message>
<message><source>Of the {1} of all loads</source><translation>من {1} لكل الأحمال</translation></message>
<message><source>Of their present values</source><translation>بقيمتيهما الحاليتين</translation></message>
<message><source>Of {1:n} designs, {2:n} beat every cheaper one</source><translation>من بين {1} تصميم، يتفوق {2} على كل ما هو أرخص منه</translation></message>
<message><source>Of {1} the history has only outages that lasted into a later month</source><translation>ليس في الأرشيف من {1} إلا حالات خروج امتدت إلى شهر لاحق</translation></message>
<message><source>Oil</source><translation>مازوت</translation></message>
<message><source>On</source><translation>على</translation></message>
<message><source>On 100 MVA</source><translation>على أساس 100 MVA</translation></message>
<message><source>On branch</source><translation>على الفرع</translation></message>
<message><source>On its own failures, in the period</source><translation>بسبب أعطاله هو، في الفترة</translation></message>
<message><source>On the envelope</source><translation>على الغلاف</translation></message>
<message><source>On {1} up to {2:n} MW is lost outright</source><translation>في {1} يُفقد مباشرة ما يصل إلى {2} MW</translation></message>
<message><source>On {1}: {2:n} h</source><translation>يوم {1}: {2} ساعة</translation></message>
<message><source>Once an element is isolated, the operator closes the ties and moves the bays that shed least</source><translation>بعد عزل العنصر يغلق المشغّل الروابط وينقل الخلايا بما يحقق أقل فصل للأحمال</translation></message>
<message><source>One breaker stuck</source><translation>فشل القاطع في الفصل</translation></message>
<message><source>One converter of a VSC line must be of TYPE 1, and one of TYPE 2</source><translation>يجب أن يكون أحد مغيّري خط VSC من TYPE 1 والآخر من TYPE 2</translation></message>
<message><source>One counts as a failure only if it is forced, begins inside the period and is not momentary</source><translation>لا يُعد الخروج عطلًا إلا إذا كان اضطراريًا وبدأ داخل الفترة ولم يكن لحظيًا</translation></message>
<message><source>One element</source><translation>عنصر واحد</translation></message>
<message><source>One load point</source><translation>نقطة حمل واحدة</translation></message>
<message><source>One of the template's runs is left out</source><translation>أُهمل أحد تشغيلات القالب</translation></message>
<message><source>One seed gives one result</source><translation>البذرة الواحدة تعطي نتيجة واحدة</translation></message>
<message><source>One study is run on the case and on each scenario, with what is commissioned and not retired in each year</source><translation>تُجرى دراسة واحدة على الحالة وعلى كل سيناريو، بما دخل الخدمة ولم يُكهَّن في كل سنة</translation></message>
<message><source>One that is sound at the peak is taken to be sound at lighter load</source><translation>الحالة السليمة عند الذروة تُعد سليمة عند الأحمال الأخف</translation></message>
<message><source>One that lacks a 1 of the lower state does not</source><translation>ولا تغذيه حالة ينقصها عنصر قيمته 1 في الحالة الدنيا</translation></message>
<message><source>One that the case lacks adds a row</source><translation>الرمز غير الموجود في الحالة يضيف صفًا</translation></message>
<message><source>Only a DC link holds a scheduled transfer</source><translation>وصلة التيار المستمر وحدها تلتزم بنقل مجدول</translation></message>
<message><source>Only a line, cable or transformer leads into a station</source><translation>لا يدخل المحطة إلا خط أو كابل أو محول</translation></message>
<message><source>Only a load's first {1} are listed</source><translation>أُدرج لكل حمل أول {1} فقط</translation></message>
<message><source>Only elements that can fail are named</source><translation>لا تُذكر إلا العناصر التي قد تتعطل</translation></message>
<message><source>Only enough run, in merit order</source><translation>يعمل ما يكفي فقط، حسب أولوية التشغيل</translation></message>
<message><source>Only figures with load=daily mean anything: hours and energy lost would be too high</source><translation>لا معنى إلا للأرقام المحسوبة بالحمل اليومي (load=daily): فالساعات والطاقة المفقودة ستكون مبالغًا فيها</translation></message>
<message><source>Only for a unit that is derated</source><translation>للوحدة المخفضة القدرة فقط</translation></message>
<message><source>Only in A</source><translation>في A فقط</translation></message>
<message><source>Only in B</source><translation>في B فقط</translation></message>
<message><source>Only its hours in it count</source><translation>تُحسب ساعاته فيها فقط</translation></message>
<message><source>Only the busiest elements' latest outages are drawn; choose fewer</source><translation>رُسمت أحدث حالات الخروج لأكثر العناصر خروجًا فقط؛ اختر عناصر أقل</translation></message>
<message><source>Only the element that was out longest then counts a failure</source><translation>عندئذ لا يُحسب العطل إلا على أطول العناصر خروجًا</translation></message>
<message><source>Only the element that was out longest then counts a failure, unless you tick another as at fault in the record</source><translation>عندئذ لا يُحسب العطل إلا على أطول العناصر خروجًا، ما لم تحدد في السجل عنصرًا آخر متسببًا</translation></message>
<message><source>Only the first {1:n} paths are listed for {2}</source><translation>أُدرج أول {1} مسار فقط في {2}</translation></message>
<message><source>Only the first {1} states are shown</source><translation>تُعرض أول {1} حالة فقط</translation></message>
<message><source>Only the last of each holds</source><translation>يُعتد بآخر مراجعة فقط</translation></message>
<message><source>Only the listed outages count</source><translation>تُحسب حالات الخروج المدرجة فقط</translation></message>
<message><source>Only the pairs of</source><translation>أزواج هذه فقط</translation></message>
<message><source>Only the spread between years depends</source><translation>لا يتوقف إلا التفاوت بين السنوات</translation></message>
<message><source>Only what is commissioned, and not retired, at its peak counts</source><translation>يُحسب فقط ما دخل الخدمة ولم يُكهَّن وقت ذروتها</translation></message>
<message><source>Only what is in service at the study's date counts</source><translation>لا يُحتسب إلا ما هو في الخدمة في تاريخ الدراسة</translation></message>
<message><source>Only where supply was lost</source><translation>عند فقد التغذية فقط</translation></message>
<message><source>Open</source><translation>فتح</translation></message>
<message><source>Open &amp;recent</source><translation>الملفات الأخيرة</translation></message>
<message><source>Open CSV &amp;folder</source><translation>فتح مجلد CSV</translation></message>
<message><source>Open a folder of CSV tables</source><translation>فتح مجلد جداول CSV</translation></message>
<message><source>Open as last saved</source><translation>فتح آخر نسخة محفوظة</translation></message>
<message><source>Open breaker {1}</source><translation>افصل القاطع {1}</translation></message>
<message><source>Open disconnector {1}</source><translation>افتح السكينة {1}</translation></message>
<message><source>Open the backup</source><translation>فتح النسخة الاحتياطية</translation></message>
<message><source>Open the breaker of {1} at bus {2}</source><translation>افصل قاطع {1} عند القضيب {2}</translation></message>
<message><source>Open the folder with all the tables</source><translation>افتح المجلد الذي فيه كل الجداول</translation></message>
<message><source>Open {1}</source><translation>افتح {1}</translation></message>
<message><source>Operation</source><translation>العملية</translation></message>
<message><source>Order</source><translation>الرتبة</translation></message>
<message><source>Organisation</source><translation>الجهة</translation></message>
<message><source>Origin</source><translation>المنشأ</translation></message>
<message><source>Other bar</source><translation>القضيب الآخر</translation></message>
<message><source>Other causes</source><translation>أسباب أخرى</translation></message>
<message><source>Other elements have a price, so one in this set needs a price too</source><translation>للعناصر الأخرى سعر، فيلزم سعر لأحد عناصر هذه المجموعة أيضًا</translation></message>
<message><source>Other outages</source><translation>حالات خروج أخرى</translation></message>
<message><source>Other outages begin or end meanwhile, so the restoration is for the grid at the end</source><translation>تبدأ حالات فصل أخرى أو تنتهي أثناء العمل، لذا أُعدت خطوات الإعادة للخدمة على حالة الشبكة عند نهايته</translation></message>
<message><source>Other settings</source><translation>إعدادات أخرى</translation></message>
<message><source>Other windows</source><translation>فترات أخرى</translation></message>
<message><source>Other windows are whole days earlier or later</source><translation>الفترات الأخرى أبكر أو أبعد بأيام كاملة</translation></message>
<message><source>Otherwise it holds the voltage, and a warning names it</source><translation>وإلا حافظت على الجهد، وذُكرت في تحذير</translation></message>
<message><source>Out</source><translation>الخارج</translation></message>
<message><source>Out at its worst</source><translation>الخارج في أسوأ لحظة</translation></message>
<message><source>Out between its two times each day</source><translation>خارج بين وقتيه كل يوم</translation></message>
<message><source>Out from start to end</source><translation>خارج من البداية إلى النهاية</translation></message>
<message><source>Out in the others</source><translation>الخارج في غيرها</translation></message>
<message><source>Out of date</source><translation>غير محدَّث</translation></message>
<message><source>Out of date: the project, the settings or the method changed since this run</source><translation>غير محدَّث: تغيّر المشروع أو الإعدادات أو الطريقة منذ هذا التشغيل</translation></message>
<message><source>Out of service</source><translation>خارج الخدمة</translation></message>
<message><source>Out or derated by the history: {1}</source><translation>خارج الخدمة أو مخفّض القدرة بحسب السجل: {1}</translation></message>
<message><source>Outage</source><translation>الخروج</translation></message>
<message><source>Outage data</source><translation>بيانات الخروج</translation></message>
<message><source>Outage data – {1}</source><translation>بيانات الخروج – {1}</translation></message>
<message><source>Outage data, ratings and impedances are typical</source><translation>بيانات الخروج والسعات المقننة والمعاوقات نمطية</translation></message>
<message><source>Outage history</source><translation>أرشيف الخروج</translation></message>
<message><source>Outage log</source><translation>سجل الخروج</translation></message>
<message><source>Outage request</source><translation>طلب فصل</translation></message>
<message><source>Outage statistics</source><translation>إحصاءات الخروج</translation></message>
<message><source>Outage time (SAIDI)</source><translation>زمن الانقطاع (SAIDI)</translation></message>
<message><source>Outage time, first order</source><translation>زمن الانقطاع، الرتبة الأولى</translation></message>
<message><source>Outage type</source><translation>نوع الخروج</translation></message>
<message><source>Outages</source><translation>حالات الخروج</translation></message>
<message><source>Outages a year</source><translation>مرات الخروج سنويًا</translation></message>
<message><source>Outages are cut to the period</source><translation>تُقصر حالات الخروج على الفترة</translation></message>
<message><source>Outages are cut to the period, and rows that overlap count their hours once</source><translation>تُقصر حالات الخروج على الفترة، وتُحسب ساعات الصفوف المتداخلة مرة واحدة</translation></message>
<message><source>Outages less likely than this are left out</source><translation>تُهمل حالات الخروج الأقل احتمالًا من هذا</translation></message>
<message><source>Outages listed</source><translation>حالات الخروج المدرجة</translation></message>
<message><source>Outages of</source><translation>خروج</translation></message>
<message><source>Outages on {1}</source><translation>حالات الخروج في {1}</translation></message>
<message><source>Outages that are not listed are sampled as they fall</source><translation>حالات الخروج غير المسرودة تؤخذ عيناتها كما تقع</translation></message>
<message><source>Outcome</source><translation>النتيجة</translation></message>
<message><source>Outlook</source><translation>التوقعات</translation></message>
<message><source>Output</source><translation>الإنتاج</translation></message>
<message><source>Over a unit's price</source><translation>منسوبة إلى سعر الوحدة</translation></message>
<message><source>Over all its hours</source><translation>على مدى كل ساعاته</translation></message>
<message><source>Over its life, against the present design</source><translation>على مدى عمره، مقارنة بالتصميم الحالي</translation></message>
<message><source>Over the bus's nominal voltage</source><translation>منسوبًا إلى الجهد الاسمي للقضيب</translation></message>
<message><source>Over the listed cuts</source><translation>على مجموعات القطع المدرجة</translation></message>
<message><source>Over the whole of this loss of load</source><translation>على مدى فقد الحمل هذا كله</translation></message>
<message><source>Over today's</source><translation>منسوبًا إلى حمل اليوم</translation></message>
<message><source>Over {1:n} min: shorten the work or move it, if possible</source><translation>أكثر من {1} دقيقة: قصّر العمل أو غيّر موعده إن أمكن</translation></message>
<message><source>Over {1} it is worth up to {2} in present value</source><translation>على مدى {1} يستحق حتى {2} بالقيمة الحالية</translation></message>
<message><source>Overhaul</source><translation>العمرة</translation></message>
<message><source>Overhaul starts</source><translation>بداية العمرة</translation></message>
<message><source>Overhauls over the weekly risk</source><translation>العمرات فوق المخاطرة الأسبوعية</translation></message>
<message><source>Overlap</source><translation>تداخل</translation></message>
<message><source>Overloaded by this outage</source><translation>زاد تحميله بسبب هذا الفصل</translation></message>
<message><source>Overloaded: {1}</source><translation>تحميل زائد: {1}</translation></message>
<message><source>Overloads</source><translation>التحميل الزائد</translation></message>
<message><source>Overloads a year, by size and duration</source><translation>مرات التحميل الزائد سنويًا، حسب المقدار والمدة</translation></message>
<message><source>Overloads by branch</source><translation>التحميل الزائد حسب الفرع</translation></message>
<message><source>Overloads of this size and duration a year</source><translation>مرات التحميل الزائد بهذا المقدار وهذه المدة في السنة</translation></message>
<message><source>Overview</source><translation>نظرة عامة</translation></message>
<message><source>Overview map</source><translation>الخريطة المصغرة</translation></message>
<message><source>Overwrite</source><translation>الكتابة فوقه</translation></message>
<message><source>Own</source><translation>الذاتي</translation></message>
<message><source>PLCC: the highest peak that meets the criterion</source><translation>أعلى ذروة تحقق المعيار (PLCC)</translation></message>
<message><source>PNG picture</source><translation>صورة PNG</translation></message>
<message><source>PT is a placeholder, so the capacity is MBASE, or the output if higher</source><translation>قيمة PT صورية، فالقدرة هي MBASE، أو الإنتاج إن كان أعلى</translation></message>
<message><source>Page</source><translation>الصفحة</translation></message>
<message><source>Page {1} of {2}</source><translation>صفحة {1} من {2}</translation></message>
<message><source>Paid at the start of its first year</source><translation>يُدفع في بداية سنته الأولى</translation></message>
<message><source>Pair</source><translation>الزوج</translation></message>
<message><source>Paired runs</source><translation>التشغيلات المقترنة</translation></message>
<message><source>Pairs of years, the least alike first</source><translation>أزواج السنوات، الأقل تشابهًا أولًا</translation></message>
<message><source>Paper</source><translation>مقاس الورق</translation></message>
<message><source>Parameters</source><translation>المعاملات</translation></message>
<message><source>Part</source><translation>الجزء</translation></message>
<message><source>Part of the EENS saved</source><translation>جزء من الوفر في EENS</translation></message>
<message><source>Part of the interruption cost</source><translation>جزء من تكلفة الانقطاع</translation></message>
<message><source>Part {1} of {2:n}</source><translation>الجزء {1} من {2}</translation></message>
<message><source>Partial loss</source><translation>الفقد الجزئي</translation></message>
<message><source>Partial losses</source><translation>مرات الفقد الجزئي</translation></message>
<message><source>Pass</source><translation>الجولة</translation></message>
<message><source>Passes</source><translation>يجتاز</translation></message>
<message><source>Passive failure</source><translation>عطل خامل</translation></message>
<message><source>Paste</source><translation>لصق</translation></message>
<message><source>Path</source><translation>المسار</translation></message>
<message><source>Paths</source><translation>المسارات</translation></message>
<message><source>Paths listed</source><translation>المسارات المدرجة</translation></message>
<message><source>Peak</source><translation>الذروة</translation></message>
<message><source>Peak (MW)</source><translation>الذروة (MW)</translation></message>
<message><source>Peak allowed (PLCC)</source><translation>الذروة المسموحة (PLCC)</translation></message>
<message><source>Peak day</source><translation>يوم الذروة</translation></message>
<message><source>Peak demand</source><translation>حمل الذروة</translation></message>
<message><source>Peak load carrying capability</source><translation>أقصى ذروة يمكن حملها</translation></message>
<message><source>Peak of</source><translation>ذروة كل</translation></message>
<message><source>Peak of each 10 days</source><translation>ذروة كل 10 أيام</translation></message>
<message><source>Peak reactive demand</source><translation>ذروة الحمل غير الفعال</translation></message>
<message><source>Peaking unit: seven states</source><translation>وحدة ذروة: سبع حالات</translation></message>
<message><source>Peaks, per unit of each year's own</source><translation>الذروات، منسوبة إلى ذروة كل سنة</translation></message>
<message><source>Pearson's</source><translation>لبيرسون</translation></message>
<message><source>Pearson's r is found for each pair of years on the peaks of 1, 3 and 10 days: three days hide the weekend, and ten the drift of the lunar calendar's feasts</source><translation>يُحسب معامل بيرسون r لكل زوج من السنوات على ذروات اليوم والأيام الثلاثة والعشرة: فالثلاثة تخفي عطلة الأسبوع، والعشرة تخفي تزحزح أعياد التقويم الهجري</translation></message>
<message><source>Per 8760 h in service</source><translation>لكل 8760 ساعة خدمة</translation></message>
<message><source>Per unit</source><translation>بالوحدة النسبية</translation></message>
<message><source>Per unit of the peak</source><translation>منسوبًا إلى الذروة</translation></message>
<message><source>Per unit of the year's peak</source><translation>منسوبًا إلى ذروة السنة</translation></message>
<message><source>Period</source><translation>الفترة</translation></message>
<message><source>Phase shift</source><translation>إزاحة الطور</translation></message>
<message><source>Pick one from the list</source><translation>اختر عنصرًا من القائمة</translation></message>
<message><source>Pick the day</source><translation>اختيار اليوم</translation></message>
<message><source>Pictures (*.png *.jpg *.jpeg)</source><translation>الصور (*.png *.jpg *.jpeg)</translation></message>
<message><source>Pin a figure to use it as entered</source><translation>ثبِّت الرقم ليُستخدم كما أُدخل</translation></message>
<message><source>Pin as entered</source><translation>تثبيت كما أُدخل</translation></message>
<message><source>Pin the failure rate</source><translation>تثبيت معدل الأعطال</translation></message>
<message><source>Pin the repair time</source><translation>تثبيت زمن الإصلاح</translation></message>
<message><source>Place one first</source><translation>ضع خطًا أولًا</translation></message>
<message><source>Places its station on the network map</source><translation>يحدد موضع محطته على خريطة الشبكة</translation></message>
<message><source>Places on the map</source><translation>المواضع على الخريطة</translation></message>
<message><source>Planned</source><translation>مبرمج</translation></message>
<message><source>Planned energy in partial loss</source><translation>الطاقة المبرمجة في الفقد الجزئي</translation></message>
<message><source>Planned energy not supplied</source><translation>الطاقة غير الموردة المخططة</translation></message>
<message><source>Planned interruptions</source><translation>الانقطاعات المبرمجة</translation></message>
<message><source>Planned outage</source><translation>الخروج المبرمج</translation></message>
<message><source>Planned outage time</source><translation>زمن الخروج المبرمج</translation></message>
<message><source>Planned outages</source><translation>حالات الخروج المبرمج</translation></message>
<message><source>Planned outages a year</source><translation>مرات الخروج المبرمج سنويًا</translation></message>
<message><source>Planned outages that began in the period</source><translation>حالات الخروج المبرمج التي بدأت في الفترة</translation></message>
<message><source>Planned partial losses</source><translation>مرات الفقد الجزئي المبرمج</translation></message>
<message><source>Planned time in partial loss</source><translation>زمن الفقد الجزئي المبرمج</translation></message>
<message><source>Planned time short</source><translation>زمن العجز المبرمج</translation></message>
<message><source>Planned weeks out a year</source><translation>أسابيع الخروج المبرمج سنويًا</translation></message>
<message><source>Planned, in no index</source><translation>مبرمج، خارج المؤشرات</translation></message>
<message><source>Plant parts</source><translation>أجزاء المحطة</translation></message>
<message><source>Plants</source><translation>محطات التوليد</translation></message>
<message><source>Play</source><translation>عرض</translation></message>
<message><source>Plot of the profiles</source><translation>رسم المنحنيات</translation></message>
<message><source>Pmax is 0 though there is output</source><translation>قيمة Pmax صفر رغم وجود إنتاج</translation></message>
<message><source>Points</source><translation>النقاط</translation></message>
<message><source>Pooled estimates (recommended)</source><translation>تقديرات مجمَّعة (موصى بها)</translation></message>
<message><source>Pooled weighs each element's record against its class, or its entered figures</source><translation>«مجمَّع» يوازن بين سجل كل عنصر وفئته أو أرقامه المُدخلة</translation></message>
<message><source>Power</source><translation>القدرة</translation></message>
<message><source>Power flow</source><translation>سريان القدرة</translation></message>
<message><source>Power flow (DC, AC)</source><translation>سريان القدرة (DC, AC)</translation></message>
<message><source>Power-system reliability</source><translation>موثوقية نظم القوى الكهربائية</translation></message>
<message><source>Power-system reliability, from the outage log to the signed report</source><translation>موثوقية نظم القوى الكهربائية، من سجل الخروج إلى التقرير المعتمد</translation></message>
<message><source>Precision</source><translation>الدقة</translation></message>
<message><source>Predicted and observed</source><translation>المتوقع والمرصود</translation></message>
<message><source>Predicted from the entered rates, without the history</source><translation>التوقع من المعدلات المُدخلة، دون الأرشيف</translation></message>
<message><source>Prepare a redispatch that relieves {1}</source><translation>جهّز إعادة توزيع للتوليد تخفف عن {1}</translation></message>
<message><source>Prepare to correct the voltage at bus {1}</source><translation>استعد لتصحيح جهد القضيب {1}</translation></message>
<message><source>Prepared by</source><translation>إعداد</translation></message>
<message><source>Prepared, checked and approved</source><translation>الإعداد والمراجعة والاعتماد</translation></message>
<message><source>Present value</source><translation>القيمة الحالية</translation></message>
<message><source>Present value ({1})</source><translation>القيمة الحالية ({1})</translation></message>
<message><source>Present value of all costs</source><translation>القيمة الحالية لكل التكاليف</translation></message>
<message><source>Present values are over {1} at {2:n} %</source><translation>القيم الحالية على مدى {1} بفائدة {2}%</translation></message>
<message><source>Press Run to bring it up to date</source><translation>اضغط «تشغيل» لتحديثه</translation></message>
<message><source>Press Run to keep one</source><translation>اضغط «تشغيل» لحفظ تشغيل</translation></message>
<message><source>Press Station to build a whole station</source><translation>اضغط «المحطة» لبناء محطة كاملة</translation></message>
<message><source>Preview</source><translation>المعاينة</translation></message>
<message><source>Previous period</source><translation>الفترة السابقة</translation></message>
<message><source>Price</source><translation>السعر</translation></message>
<message><source>Principal elements</source><translation>العناصر الرئيسية</translation></message>
<message><source>Print</source><translation>طباعة</translation></message>
<message><source>Print pre&amp;view</source><translation>معاينة الطباعة</translation></message>
<message><source>Print preview</source><translation>معاينة الطباعة</translation></message>
<message><source>Print the form</source><translation>طباعة النموذج</translation></message>
<message><source>Printed on the summary page</source><translation>تُطبع في صفحة الملخص</translation></message>
<message><source>Printed with every report's inputs</source><translation>تُطبع مع مدخلات كل تقرير</translation></message>
<message><source>Printer</source><translation>الطابعة</translation></message>
<message><source>Printing</source><translation>جارٍ الطباعة</translation></message>
<message><source>Probability</source><translation>الاحتمال</translation></message>
<message><source>Probability left out</source><translation>الاحتمال المتروك</translation></message>
<message><source>Probability of no interruption in that time</source><translation>احتمال عدم الانقطاع خلال هذا الزمن</translation></message>
<message><source>Probability unsolved</source><translation>احتمال ما لم يُحل</translation></message>
<message><source>Problems</source><translation>المشكلات</translation></message>
<message><source>Problems: {1}, {2}</source><translation>المشكلات: {1}، {2}</translation></message>
<message><source>Profile</source><translation>المنحنى</translation></message>
<message><source>Profiles</source><translation>المنحنيات</translation></message>
<message><source>Profiles start</source><translation>بداية المنحنيات</translation></message>
<message><source>Project</source><translation>المشروع</translation></message>
<message><source>Projects that you open appear here</source><translation>تظهر هنا المشاريع التي تفتحها</translation></message>
<message><source>Projects, cases and network files ({1})</source><translation>المشاريع وحالات الدراسة وملفات الشبكات ({1})</translation></message>
<message><source>Properties</source><translation>الخصائص</translation></message>
<message><source>Protection, switching and planned maintenance are left out</source><translation>لا تدخل الوقاية والمناورات والصيانة المخططة في الحساب</translation></message>
<message><source>Protection, switching time, maintenance and ratings are left out</source><translation>أُهملت الوقاية وزمن المناورة والصيانة والسعات المقننة</translation></message>
<message><source>Protection, switching, maintenance and ratings are left out</source><translation>أُهملت الوقاية والمناورة والصيانة والسعات المقننة</translation></message>
<message><source>Put a breaker or a disconnector between them</source><translation>ضع قاطعًا أو سكينة بينهما</translation></message>
<message><source>Put a transformer between them</source><translation>ضع محولًا بينهما</translation></message>
<message><source>Put back fuse {1}</source><translation>أعد تركيب المصهر {1}</translation></message>
<message><source>Q with it down, less Q with it up</source><translation>قيمة Q وهو متوقف ناقص قيمتها وهو عامل</translation></message>
<message><source>Q with it down, over Q</source><translation>قيمة Q وهو متوقف منسوبة إلى Q</translation></message>
<message><source>Qmax</source><translation>Qmax</translation></message>
<message><source>Qmin</source><translation>Qmin</translation></message>
<message><source>Quarter turns clockwise</source><translation>أرباع دورات مع عقارب الساعة</translation></message>
<message><source>Question</source><translation>السؤال</translation></message>
<message><source>R per km</source><translation>المقاومة لكل km</translation></message>
<message><source>RBTS Bus 2</source><translation>RBTS، القضيب 2</translation></message>
<message><source>RTS-79 with renewables</source><translation>RTS-79 مع الطاقة المتجددة</translation></message>
<message><source>Rack in breaker {1}, or close its own disconnectors</source><translation>أدخل القاطع {1} في موضعه، أو أغلق سكاكينه</translation></message>
<message><source>Rack in the breaker of {1} at bus {2}, or close its own disconnectors</source><translation>أدخل قاطع {1} عند القضيب {2} في موضعه، أو أغلق سكاكينه</translation></message>
<message><source>Raise the order, lower the cutoff, or use the study composite, which leaves out none</source><translation>ارفع الرتبة، أو اخفض حد الإهمال، أو استخدم دراسة «التوليد والشبكة» التي لا تهمل شيئًا</translation></message>
<message><source>Raised</source><translation>عند الرفع</translation></message>
<message><source>Raised to</source><translation>رُفع إلى</translation></message>
<message><source>Rate</source><translation>المعدل</translation></message>
<message><source>Rate in studies</source><translation>معدل الدراسات</translation></message>
<message><source>Rate per km</source><translation>المعدل لكل km</translation></message>
<message><source>Rate: {1}</source><translation>المعدل: {1}</translation></message>
<message><source>Rated power</source><translation>القدرة المقننة</translation></message>
<message><source>Rates</source><translation>المعدلات</translation></message>
<message><source>Rates from the history</source><translation>المعدلات من الأرشيف</translation></message>
<message><source>Rating</source><translation>السعة المقننة</translation></message>
<message><source>Ratings</source><translation>السعات المقننة</translation></message>
<message><source>Re&amp;move run</source><translation>إزالة التشغيل</translation></message>
<message><source>Re&amp;name run</source><translation>إعادة تسمية التشغيل</translation></message>
<message><source>Reactance</source><translation>المفاعلة</translation></message>
<message><source>Reactances are missing, so the flow of {1} is not known</source><translation>المفاعلات ناقصة، فسريان {1} غير معروف</translation></message>
<message><source>Reactances are missing, so the normal flow is shared out by the ratings</source><translation>المفاعلات ناقصة، فوُزع السريان العادي حسب السعات المقننة</translation></message>
<message><source>Reactive</source><translation>غير الفعالة</translation></message>
<message><source>Reactive limits</source><translation>حدود القدرة غير الفعالة</translation></message>
<message><source>Read them, after this summary, before signing</source><translation>اقرأها بعد هذا الملخص قبل التوقيع</translation></message>
<message><source>Read this sheet</source><translation>قراءة هذه الورقة</translation></message>
<message><source>Read-only</source><translation>للقراءة فقط</translation></message>
<message><source>Reading</source><translation>جارٍ القراءة</translation></message>
<message><source>Reading {1}</source><translation>جارٍ قراءة {1}</translation></message>
<message><source>Real optimum</source><translation>الأمثل الكسري</translation></message>
<message><source>Reason</source><translation>السبب</translation></message>
<message><source>Reasons</source><translation>الأسباب</translation></message>
<message><source>Recall time</source><translation>زمن الإعادة للخدمة</translation></message>
<message><source>Recall time (h)</source><translation>زمن الإعادة للخدمة (h)</translation></message>
<message><source>Recent</source><translation>الأخيرة</translation></message>
<message><source>Recent projects</source><translation>المشاريع الأخيرة</translation></message>
<message><source>Reco&amp;ver unsaved work</source><translation>استرداد العمل غير المحفوظ</translation></message>
<message><source>Recommended method</source><translation>الطريقة الموصى بها</translation></message>
<message><source>Record</source><translation>السجل</translation></message>
<message><source>Recover</source><translation>استرداد</translation></message>
<message><source>Recover unsaved work</source><translation>استرداد العمل غير المحفوظ</translation></message>
<message><source>Recovering it changes no file until you save</source><translation>استرداده لا يغيّر أي ملف حتى تحفظه</translation></message>
<message><source>Redispatch and raise the voltage first</source><translation>أعد توزيع التوليد وارفع الجهد أولًا</translation></message>
<message><source>Redispatch first, or arm load shedding</source><translation>أعد توزيع التوليد أولًا، أو فعّل فصل الأحمال التلقائي</translation></message>
<message><source>Redo</source><translation>إعادة</translation></message>
<message><source>Redundancy sets</source><translation>مجموعات التكرار الاحتياطي</translation></message>
<message><source>Refuse</source><translation>رفض</translation></message>
<message><source>Refuse above this added risk, in system minutes</source><translation>يُرفض فوق هذه المخاطرة المضافة، بدقائق النظام</translation></message>
<message><source>Refuse if a further failure then sheds this much more</source><translation>يُرفض إن زاد ما يفصله عطل إضافي من الأحمال بهذا القدر</translation></message>
<message><source>Refuse if the work alone loses more load than this</source><translation>يُرفض إن فقد العمل وحده حملًا أكبر من هذا</translation></message>
<message><source>Refuse outage</source><translation>رفض الخروج</translation></message>
<message><source>Refuse: {1} may not be taken out</source><translation>رفض: لا يجوز إخراج {1}</translation></message>
<message><source>Refused</source><translation>مرفوض</translation></message>
<message><source>Reliability function R(t)</source><translation>دالة الموثوقية R(t)</translation></message>
<message><source>Relieve {1} by {2:n} MW first</source><translation>خفّف حمل {1} بمقدار {2} MW أولًا</translation></message>
<message><source>Relieve {1} by {2:n} MW more</source><translation>خفّف حمل {1} بمقدار {2} MW أخرى</translation></message>
<message><source>Relieved by redispatch and the least shedding; or the worst branch trips, and then the next</source><translation>يُعالج بإعادة توزيع التوليد وأقل فصل للأحمال؛ أو يُفصل أسوأ فرع ثم الذي يليه</translation></message>
<message><source>Reload</source><translation>إعادة التحميل</translation></message>
<message><source>Reload {1}, and lose your unsaved changes</source><translation>هل يُعاد تحميل {1} مع فقدان تغييراتك غير المحفوظة</translation></message>
<message><source>Remark</source><translation>ملحوظة</translation></message>
<message><source>Remarks</source><translation>ملحوظات</translation></message>
<message><source>Remove</source><translation>إزالة</translation></message>
<message><source>Remove it, and add another</source><translation>احذفه وأضف غيره</translation></message>
<message><source>Remove some, and run again</source><translation>أزل بعضها ثم أعد التشغيل</translation></message>
<message><source>Remove template</source><translation>إزالة القالب</translation></message>
<message><source>Remove the earth from {1}</source><translation>ارفع الأرضي عن {1}</translation></message>
<message><source>Remove the template {1}</source><translation>هل يُزال القالب {1}</translation></message>
<message><source>Remove this run from the project</source><translation>هل يُزال هذا التشغيل من المشروع</translation></message>
<message><source>Removed</source><translation>محذوف</translation></message>
<message><source>Removes {1}</source><translation>يحذف {1}</translation></message>
<message><source>Rename station</source><translation>إعادة تسمية المحطة</translation></message>
<message><source>Rename that scenario</source><translation>أعد تسمية ذلك السيناريو</translation></message>
<message><source>Repair</source><translation>الإصلاح</translation></message>
<message><source>Repair in studies</source><translation>إصلاح الدراسات</translation></message>
<message><source>Repair time</source><translation>زمن الإصلاح</translation></message>
<message><source>Repair time: {1}</source><translation>زمن الإصلاح: {1}</translation></message>
<message><source>Repair times</source><translation>أزمنة الإصلاح</translation></message>
<message><source>Repair times and other rates are taken as known, and any sampling error comes on top</source><translation>تُعد أزمنة الإصلاح والمعدلات الأخرى معلومة، ويضاف إلى ذلك خطأ المعاينة إن وُجد</translation></message>
<message><source>Repair times, and rates from elsewhere, are taken as known</source><translation>تُعد أزمنة الإصلاح والمعدلات الأخرى معلومة</translation></message>
<message><source>Replace</source><translation>استبدال</translation></message>
<message><source>Replace it</source><translation>هل يُستبدل</translation></message>
<message><source>Replace those that are tables of a case</source><translation>هل يُستبدل ما كان منها جداول حالة دراسة</translation></message>
<message><source>Report</source><translation>التقرير</translation></message>
<message><source>Report it as</source><translation>يُذكر في التقرير باسم</translation></message>
<message><source>Report templates</source><translation>قوالب التقارير</translation></message>
<message><source>Reports group by it</source><translation>تجمِّع التقارير على أساسه</translation></message>
<message><source>Request</source><translation>الطلب</translation></message>
<message><source>Request an o&amp;utage</source><translation>طلب فصل</translation></message>
<message><source>Request an outage</source><translation>طلب فصل</translation></message>
<message><source>Rescaled: they all follow the load</source><translation>متناسب: تتبع كلها الحمل</translation></message>
<message><source>Reserve</source><translation>الاحتياطي</translation></message>
<message><source>Reserve is a unit that was sound but not needed</source><translation>الاحتياطي وحدة سليمة غير مطلوبة</translation></message>
<message><source>Reserve margin</source><translation>هامش الاحتياطي</translation></message>
<message><source>Resistance</source><translation>المقاومة</translation></message>
<message><source>Resistance, charging and reactive power are left out; a bus's shunt MW is a load</source><translation>تُهمل المقاومة والشحن والقدرة غير الفعالة؛ وتُعد قدرة التوازي الفعالة للقضيب حملًا</translation></message>
<message><source>Resistive part ur</source><translation>الجزء المقاوم ur</translation></message>
<message><source>Resource</source><translation>المورد</translation></message>
<message><source>Restart factor</source><translation>معامل إعادة التشغيل</translation></message>
<message><source>Restored</source><translation>عادت التغذية</translation></message>
<message><source>Restored: {1}</source><translation>عادت التغذية: {1}</translation></message>
<message><source>Results</source><translation>النتائج</translation></message>
<message><source>Retired</source><translation>التكهين</translation></message>
<message><source>Revision</source><translation>المراجعة</translation></message>
<message><source>Ring bus</source><translation>قضيب حلقي</translation></message>
<message><source>Ring position</source><translation>موضع في الحلقة</translation></message>
<message><source>Risk</source><translation>المخاطرة</translation></message>
<message><source>Risk achievement worth</source><translation>معامل زيادة المخاطرة</translation></message>
<message><source>Risk against peak load</source><translation>المخاطرة مقابل حمل الذروة</translation></message>
<message><source>Risk allowed</source><translation>المخاطرة المسموحة</translation></message>
<message><source>Risk: conditions</source><translation>المخاطرة: شروط</translation></message>
<message><source>Risk: refuse</source><translation>المخاطرة: رفض</translation></message>
<message><source>Role</source><translation>الدور</translation></message>
<message><source>Rotate</source><translation>تدوير</translation></message>
<message><source>Row</source><translation>الصف</translation></message>
<message><source>Row {1} has a cell longer than the limit of {2:n} characters</source><translation>في الصف {1} خلية يتجاوز عدد أحرفها الحد البالغ {2}</translation></message>
<message><source>Row {1} has a quotation mark that is never closed</source><translation>في الصف {1} علامة تنصيص لم تُغلق</translation></message>
<message><source>Rows</source><translation>الصفوف</translation></message>
<message><source>Rows may be missing</source><translation>ربما نقصت صفوف</translation></message>
<message><source>Rows merged</source><translation>الصفوف المدموجة</translation></message>
<message><source>Rows of one disturbance share this id</source><translation>تشترك صفوف الاضطراب الواحد في هذا الرمز</translation></message>
<message><source>Rows of one element that touch or overlap are one outage</source><translation>صفوف العنصر الواحد المتلاصقة أو المتداخلة خروج واحد</translation></message>
<message><source>Rows read</source><translation>الصفوف المقروءة</translation></message>
<message><source>Rows set aside</source><translation>الصفوف المستبعَدة</translation></message>
<message><source>Rows that count</source><translation>الصفوف المحتسبة</translation></message>
<message><source>Rows used</source><translation>الصفوف المستخدمة</translation></message>
<message><source>Rows used, merged and set aside, together</source><translation>مجموع الصفوف المستخدمة والمدموجة والمستبعَدة</translation></message>
<message><source>Run</source><translation>تشغيل</translation></message>
<message><source>Run A</source><translation>التشغيل A</translation></message>
<message><source>Run B</source><translation>التشغيل B</translation></message>
<message><source>Run B's figure less run A's</source><translation>رقم التشغيل B مطروحًا منه رقم التشغيل A</translation></message>
<message><source>Run it again before you answer</source><translation>أعد التشغيل قبل الرد</translation></message>
<message><source>Run the study again</source><translation>شغّل الدراسة مرة أخرى</translation></message>
<message><source>Run the study again after every edit (Ctrl+F5)</source><translation>إعادة تشغيل الدراسة بعد كل تعديل (Ctrl+F5)</translation></message>
<message><source>Run {1:n}, of {2}</source><translation>التشغيل {1}، من {2}</translation></message>
<message><source>Running</source><translation>جارٍ التشغيل</translation></message>
<message><source>Running cost</source><translation>تكلفة التشغيل</translation></message>
<message><source>Runs</source><translation>مرات التشغيل</translation></message>
<message><source>Runs and their tables</source><translation>مرات التشغيل وجداولها</translation></message>
<message><source>S&amp;cenario</source><translation>السيناريو</translation></message>
<message><source>SAIDI, first order</source><translation>SAIDI، الرتبة الأولى</translation></message>
<message><source>SAIDI, normal days</source><translation>SAIDI، الأيام العادية</translation></message>
<message><source>SAIFI (/yr)</source><translation>SAIFI (/yr)</translation></message>
<message><source>SAIFI and SAIDI follow IEEE 1366</source><translation>يتبع المؤشران SAIFI و SAIDI المعيار IEEE 1366</translation></message>
<message><source>SAIFI and SAIDI follow IEEE 1366: they count forced and planned interruptions of over five minutes, each whole on the day that it began</source><translation>يتبع SAIFI و SAIDI المعيار IEEE 1366: يحسبان الانقطاعات الاضطرارية والمخططة التي تزيد على خمس دقائق، كلًّا منها كاملًا في يوم بدئه</translation></message>
<message><source>SAIFI and SAIDI keep to the five minutes of IEEE 1366</source><translation>يلتزم SAIFI و SAIDI بحد الدقائق الخمس في IEEE 1366</translation></message>
<message><source>SAIFI and SAIDI leave out {1} with no customers given</source><translation>لا يشمل SAIFI و SAIDI {1} لعدم ذكر المشتركين</translation></message>
<message><source>SAIFI, first order</source><translation>SAIFI، الرتبة الأولى</translation></message>
<message><source>SAIFI, normal days</source><translation>SAIFI، الأيام العادية</translation></message>
<message><source>SBASE must be above 0</source><translation>يجب أن يكون SBASE أكبر من 0</translation></message>
<message><source>SBASE{1} must be above 0</source><translation>يجب أن يكون SBASE{1} أكبر من 0</translation></message>
<message><source>SVG drawing</source><translation>رسم SVG</translation></message>
<message><source>Same</source><translation>مماثل</translation></message>
<message><source>Sampled</source><translation>بالمعاينة</translation></message>
<message><source>Sampled studies</source><translation>دراسات المعاينة</translation></message>
<message><source>Samples</source><translation>العينات</translation></message>
<message><source>Samples needed</source><translation>العينات اللازمة</translation></message>
<message><source>Samples, {1}</source><translation>العينات، {1}</translation></message>
<message><source>Sampling</source><translation>المعاينة</translation></message>
<message><source>Sampling the true frequency</source><translation>جارٍ معاينة التكرار الحقيقي</translation></message>
<message><source>Sat</source><translation>السبت</translation></message>
<message><source>Saturday</source><translation>السبت</translation></message>
<message><source>Save</source><translation>حفظ</translation></message>
<message><source>Save &amp;as</source><translation>حفظ باسم</translation></message>
<message><source>Save a &amp;blank log</source><translation>حفظ سجل فارغ</translation></message>
<message><source>Save a blank log</source><translation>حفظ سجل فارغ</translation></message>
<message><source>Save a copy</source><translation>حفظ نسخة</translation></message>
<message><source>Save as</source><translation>حفظ باسم</translation></message>
<message><source>Save as &amp;Excel</source><translation>حفظ بصيغة Excel</translation></message>
<message><source>Save as &amp;HTML</source><translation>حفظ بصيغة HTML</translation></message>
<message><source>Save as Excel</source><translation>حفظ بصيغة Excel</translation></message>
<message><source>Save as HTML</source><translation>حفظ بصيغة HTML</translation></message>
<message><source>Save as P&amp;DF</source><translation>حفظ بصيغة PDF</translation></message>
<message><source>Save as PDF</source><translation>حفظ بصيغة PDF</translation></message>
<message><source>Save as PDF, and keep a copy in the project</source><translation>حفظ بصيغة PDF، مع إبقاء نسخة في المشروع</translation></message>
<message><source>Save as profile</source><translation>حفظ كمنحنى</translation></message>
<message><source>Save as template</source><translation>حفظ كقالب</translation></message>
<message><source>Save it from Excel as .xlsx</source><translation>احفظه من Excel بصيغة .xlsx</translation></message>
<message><source>Save it to keep it</source><translation>احفظه للاحتفاظ به</translation></message>
<message><source>Save it to keep it as the project</source><translation>احفظها لتصبح هي المشروع</translation></message>
<message><source>Save its report instead</source><translation>احفظ تقريره بدلًا منه</translation></message>
<message><source>Save the changes to {1}</source><translation>هل تُحفظ التغييرات في {1}</translation></message>
<message><source>Save the project on another drive</source><translation>احفظ المشروع على محرك أقراص آخر</translation></message>
<message><source>Save the project to keep it</source><translation>احفظ المشروع للاحتفاظ به</translation></message>
<message><source>Save the report</source><translation>حفظ التقرير</translation></message>
<message><source>Save your work under another name, or replace that version with yours</source><translation>هل تحفظ عملك باسم آخر، أم تضع نسختك مكان تلك النسخة</translation></message>
<message><source>Save your work, as it could not be recovered after a crash</source><translation>احفظ عملك، فلن يمكن استرداده إذا توقف البرنامج فجأة</translation></message>
<message><source>Saved as {1}</source><translation>حُفظ باسم {1}</translation></message>
<message><source>Saved runs</source><translation>مرات التشغيل المحفوظة</translation></message>
<message><source>Saved {1}</source><translation>حُفظ {1}</translation></message>
<message><source>Saving</source><translation>الوفر</translation></message>
<message><source>Saving today</source><translation>الوفر اليوم</translation></message>
<message><source>Say which column holds the start, with its date</source><translation>حدد عمود البداية مع تاريخها</translation></message>
<message><source>Say which one does, under the start</source><translation>حدد عموده ضمن البداية</translation></message>
<message><source>Scenario</source><translation>السيناريو</translation></message>
<message><source>Scenario costs</source><translation>تكاليف السيناريوهات</translation></message>
<message><source>Scenario drawings</source><translation>رسومات السيناريوهات</translation></message>
<message><source>Scenario on show</source><translation>السيناريو المعروض</translation></message>
<message><source>Scenario {1}</source><translation>السيناريو {1}</translation></message>
<message><source>Scenarios</source><translation>السيناريوهات</translation></message>
<message><source>Schedule</source><translation>البرنامج</translation></message>
<message><source>Scheduled output</source><translation>الإنتاج المجدول</translation></message>
<message><source>Scheduled transfer</source><translation>النقل المجدول</translation></message>
<message><source>Scheduled: units hold their scheduled output, and the slack takes up the rest</source><translation>مجدول: تلتزم الوحدات بإنتاجها المجدول، ويتحمل قضيب الاتزان الباقي</translation></message>
<message><source>Scheme</source><translation>نظام القضبان</translation></message>
<message><source>Search the manual</source><translation>ابحث في الدليل</translation></message>
<message><source>Searching</source><translation>جارٍ البحث</translation></message>
<message><source>Second neighbour</source><translation>المجاورة الثانية</translation></message>
<message><source>Seconds</source><translation>ثوانٍ</translation></message>
<message><source>Section</source><translation>المقطع</translation></message>
<message><source>Sectionalized bus</source><translation>قضيب مقسَّم</translation></message>
<message><source>Sections</source><translation>المقاطع</translation></message>
<message><source>Sections of degree {1}</source><translation>مقاطع الدرجة {1}</translation></message>
<message><source>Sections of up to this many nodes and breakers</source><translation>المقاطع حتى هذا العدد من العقد والقواطع</translation></message>
<message><source>See Changes</source><translation>انظر «التغييرات»</translation></message>
<message><source>See the table States not solved</source><translation>انظر جدول «الحالات غير المحلولة»</translation></message>
<message><source>Seed</source><translation>البذرة</translation></message>
<message><source>Seeds the first drawing; any unit</source><translation>أساس للرسم الأول؛ بأي وحدة</translation></message>
<message><source>Seeds the first drawing; upward</source><translation>أساس للرسم الأول؛ إلى أعلى</translation></message>
<message><source>Seen</source><translation>المرصود</translation></message>
<message><source>Select</source><translation>تحديد</translation></message>
<message><source>Select &amp;all</source><translation>تحديد الكل</translation></message>
<message><source>Select &amp;bay</source><translation>تحديد الخلية</translation></message>
<message><source>Select an element to see and change its data</source><translation>حدد عنصرًا لعرض بياناته وتعديلها</translation></message>
<message><source>Select at least 2 symbols or bays first</source><translation>حدد أولًا رمزين أو خليتين على الأقل</translation></message>
<message><source>Select at least 3 symbols or bays that stand {1}</source><translation>حدد على الأقل 3 رموز أو خلايا تقع {1}</translation></message>
<message><source>Select it alone</source><translation>حددها وحدها</translation></message>
<message><source>Select one first</source><translation>حدد واحدًا أولًا</translation></message>
<message><source>Select something in a bay first</source><translation>حدد أولًا شيئًا في خلية</translation></message>
<message><source>Select something to copy first</source><translation>حدد أولًا ما تريد نسخه</translation></message>
<message><source>Select the devices to lay out, or nothing for the whole sheet</source><translation>حدد المعدات المراد ترتيبها، أو لا تحدد شيئًا لترتيب الورقة كلها</translation></message>
<message><source>Sensitivity</source><translation>الحساسية</translation></message>
<message><source>Sensitivity of the net benefit</source><translation>حساسية صافي المنفعة</translation></message>
<message><source>Sent to the printer</source><translation>أُرسل إلى الطابعة</translation></message>
<message><source>Sep</source><translation>سبتمبر</translation></message>
<message><source>September</source><translation>سبتمبر</translation></message>
<message><source>Sequential Monte Carlo (RAMPOT)</source><translation>مونت كارلو التتابعية (RAMPOT)</translation></message>
<message><source>Sequential Monte Carlo simulation of whole years, with exponential times to failure and to repair</source><translation>محاكاة مونت كارلو التتابعية لسنوات كاملة، بأزمنة أسية حتى العطل وللإصلاح</translation></message>
<message><source>Sequential Monte Carlo simulation: whole years, event by event, each element on its own random stream</source><translation>محاكاة مونت كارلو التتابعية: سنوات كاملة، حدثًا بحدث، ولكل عنصر تياره العشوائي</translation></message>
<message><source>Sequential simulates whole years, with storage</source><translation>وتحاكي الطريقة التتابعية سنوات كاملة مع التخزين</translation></message>
<message><source>Series</source><translation>السلسلة</translation></message>
<message><source>Series to import</source><translation>السلاسل المراد استيرادها</translation></message>
<message><source>Service</source><translation>الخدمة</translation></message>
<message><source>Set</source><translation>المجموعة</translation></message>
<message><source>Set 'Profiles start' in the project's properties, or ignore the file's dates</source><translation>اضبط «بداية المنحنيات» في خصائص المشروع، أو تجاهل تواريخ الملف</translation></message>
<message><source>Set a condition above this added risk, in system minutes: the energy over the yearly peak load</source><translation>يوضع شرط فوق هذه المخاطرة المضافة، بدقائق النظام: الطاقة منسوبة إلى حمل الذروة السنوي</translation></message>
<message><source>Set a condition if a further failure loads a branch beyond this share of its emergency rating</source><translation>يوضع شرط إن حمّل عطل إضافي فرعًا فوق هذه النسبة من سعة الطوارئ</translation></message>
<message><source>Set aside</source><translation>المستبعَد</translation></message>
<message><source>Set its kind to dc, or clear this</source><translation>اجعل نوعه DC، أو امسح هذه الخانة</translation></message>
<message><source>Set the loads' peak demand from the file</source><translation>ضبط ذروة الأحمال من الملف</translation></message>
<message><source>Set the up and down times to rates to use those</source><translation>لاستخدامها، اجعل أزمنة التشغيل والتوقف «المعدلات»</translation></message>
<message><source>Set {1}</source><translation>المجموعة {1}</translation></message>
<message><source>Sets</source><translation>المجموعات</translation></message>
<message><source>Sets from</source><translation>مصدر المجموعات</translation></message>
<message><source>Setting</source><translation>الإعداد</translation></message>
<message><source>Setting credit: '{1}' is neither a unit nor a store</source><translation>إعداد القدرة المعتمدة: «{1}» ليس وحدة توليد ولا تخزين</translation></message>
<message><source>Setting crews: {1}</source><translation>إعداد فرق الصيانة: {1}</translation></message>
<message><source>Setting crews_per_station: {1} at {2}</source><translation>إعداد الفرق لكل محطة: {1} في {2}</translation></message>
<message><source>Setting end: a window may last two years at the most</source><translation>لا تزيد الفترة على سنتين</translation></message>
<message><source>Setting end: the window must end after it starts, but it runs from {1} to {2}</source><translation>يجب أن تنتهي الفترة بعد بدايتها، لكنها من {1} إلى {2}</translation></message>
<message><source>Setting free_order: it names no month</source><translation>إعداد ترتيب الشهور: لا يذكر شهرًا</translation></message>
<message><source>Setting load_point: '{1}' is not a load in service with a demand</source><translation>إعداد نقطة الحمل: «{1}» ليس حملًا في الخدمة له طلب</translation></message>
<message><source>Setting order: there are over {1:n} outages of order {2:n} or less</source><translation>إعداد الرتبة: حالات الخروج من الرتبة {2} أو أقل تزيد على {1}</translation></message>
<message><source>Setting out: name the elements to take out, or select them on the diagram</source><translation>حدد العناصر المطلوب إخراجها، أو اخترها على المخطط</translation></message>
<message><source>Setting out: {1} is a load</source><translation>{1} حمل</translation></message>
<message><source>Setting overloads: trip needs the DC flow, and every branch's reactance</source><translation>إعداد التحميل الزائد: يحتاج الفصل إلى سريان DC وإلى مفاعلة كل فرع</translation></message>
<message><source>Setting period: {1}</source><translation>إعداد الفترة: {1}</translation></message>
<message><source>Setting profile: there is no '{1}', only {2}</source><translation>إعداد المنحنى: لا يوجد «{1}»، بل {2} فقط</translation></message>
<message><source>Setting reserve_mw: it counts only with commitment</source><translation>إعداد الاحتياطي: لا يُحسب إلا مع جدولة الوحدات</translation></message>
<message><source>Setting scheduler: a worker of '{1}' does not have relgui {2}</source><translation>الإعداد scheduler: إحدى وحدات المعالجة على «{1}» ليس عليها relgui {2}</translation></message>
<message><source>Setting scheduler: no Dask scheduler answered at '{1}' within {2:n} s</source><translation>الإعداد scheduler: لم يرد مجدول Dask على «{1}» خلال {2} ثانية</translation></message>
<message><source>Setting scheduler: the scheduler at '{1}' has no worker</source><translation>الإعداد scheduler: ليس للمجدول على «{1}» وحدات معالجة</translation></message>
<message><source>Setting scheduler: the scheduler at '{1}' was lost during the run</source><translation>الإعداد scheduler: انقطع الاتصال بالمجدول على «{1}» أثناء التشغيل</translation></message>
<message><source>Setting scheduler: the workers of '{1}' keep dying</source><translation>الإعداد scheduler: وحدات المعالجة على «{1}» تتوقف مرارًا</translation></message>
<message><source>Setting scheduler: {1}</source><translation>الإعداد scheduler: {1}</translation></message>
<message><source>Setting starts: '{1}' is no unit in service with an overhaul</source><translation>إعداد أسابيع البدء: «{1}» ليس وحدة في الخدمة لها عمرة</translation></message>
<message><source>Setting starts: '{1}' is not a unit and a week, such as G1=10</source><translation>إعداد أسابيع البدء: «{1}» ليس وحدة وأسبوعًا، مثل G1=10</translation></message>
<message><source>Setting study_settings: give NAME=VALUE, not '{1}'</source><translation>الإعدادات الأخرى: اكتب NAME=VALUE، وليس «{1}»</translation></message>
<message><source>Setting study_settings: {1} is a setting of compare itself</source><translation>الإعدادات الأخرى: {1} من إعدادات المقارنة نفسها</translation></message>
<message><source>Setting {1}: the method {2} does not use it</source><translation>الإعداد {1}: لا تستخدمه الطريقة {2}</translation></message>
<message><source>Setting {1}: there is no '{2}' {3}</source><translation>الإعداد {1}: لا يوجد «{2}» {3}</translation></message>
<message><source>Setting {1}: {2}</source><translation>الإعداد {1}: {2}</translation></message>
<message><source>Settings</source><translation>الإعدادات</translation></message>
<message><source>Settings normal_weather_h and adverse_weather_h: give both, or neither</source><translation>إعدادا فترتي الطقس العادي والسيئ: أدخلهما معًا أو اتركهما معًا</translation></message>
<message><source>Settings normal_weather_h and adverse_weather_h: the sum is under an hour</source><translation>إعدادا فترتي الطقس العادي والسيئ: مجموعهما أقل من ساعة</translation></message>
<message><source>Settings start and end: give both, or neither for a whole year</source><translation>أدخل البداية والنهاية معًا، أو اتركهما معًا لسنة كاملة</translation></message>
<message><source>Several elements give the same {1} in {2} ({3})</source><translation>تعطي عدة عناصر القيمة نفسها من {1} في {2} ({3})</translation></message>
<message><source>Several loads share it, in the ratio of their present peaks</source><translation>تتقاسمها الأحمال بنسبة ذرواتها الحالية</translation></message>
<message><source>Several outages have the same id: {1}</source><translation>لعدة حالات خروج الرمز نفسه: {1}</translation></message>
<message><source>Share</source><translation>النسبة</translation></message>
<message><source>Share of EENS</source><translation>الحصة من EENS</translation></message>
<message><source>Share of EENS (%)</source><translation>الحصة من الطاقة غير المغذاة (%)</translation></message>
<message><source>Share of a switch's failures that are short circuits</source><translation>نسبة القصر من أعطال المفتاح</translation></message>
<message><source>Share of its failures that fall in adverse weather</source><translation>نسبة أعطاله التي تقع في الطقس السيئ</translation></message>
<message><source>Share of its unavailability (%)</source><translation>النصيب من عدم إتاحيته (%)</translation></message>
<message><source>Share of the gravest states' energy lost</source><translation>النصيب من الطاقة المفقودة في أشد الحالات</translation></message>
<message><source>Share of the listed cuts' sum</source><translation>النصيب من مجموع القطع المدرجة</translation></message>
<message><source>Share of the period in service</source><translation>نسبة الفترة في الخدمة</translation></message>
<message><source>Share of the time</source><translation>النسبة من الزمن</translation></message>
<message><source>Share of the time on forced outage</source><translation>نسبة زمن الخروج الاضطراري</translation></message>
<message><source>Share of the time that all are out</source><translation>نسبة الزمن الذي تكون فيه كلها خارجة</translation></message>
<message><source>Share of the time without supply</source><translation>نسبة الزمن بلا تغذية</translation></message>
<message><source>Share of the time without supply that would go if it never failed</source><translation>نسبة ما يزول من زمن الانقطاع لو لم يتعطل أبدًا</translation></message>
<message><source>Share of the year</source><translation>النسبة من السنة</translation></message>
<message><source>Share of time on forced outage, where only that is known</source><translation>نسبة زمن الخروج الاضطراري، إن لم يُعرف غيرها</translation></message>
<message><source>Share of time out</source><translation>النصيب من زمن الخروج</translation></message>
<message><source>Share of {1}</source><translation>النصيب من {1}</translation></message>
<message><source>Share of {1} (%)</source><translation>النصيب من {1} (%)</translation></message>
<message><source>Shed</source><translation>المطروح</translation></message>
<message><source>Shed at the peak</source><translation>المفصول عند الذروة</translation></message>
<message><source>Shed to keep within the ratings</source><translation>المفصول للبقاء ضمن السعات المقننة</translation></message>
<message><source>Shed without this outage</source><translation>المفصول دون هذا الفصل</translation></message>
<message><source>Sheet</source><translation>الورقة</translation></message>
<message><source>Sheet '{1}': {2}</source><translation>الورقة «{1}»: {2}</translation></message>
<message><source>Sheets</source><translation>الأوراق</translation></message>
<message><source>Short circuits in them</source><translation>القصر فيها</translation></message>
<message><source>Short-term reserve</source><translation>الاحتياطي قصير الأجل</translation></message>
<message><source>Shorten the work or move it</source><translation>قصّر مدة العمل أو انقل موعده</translation></message>
<message><source>Shots samples single states</source><translation>تسحب طريقة العينات حالات مفردة</translation></message>
<message><source>Should {1} be closed</source><translation>هل ينبغي غلق {1}</translation></message>
<message><source>Show all</source><translation>عرض الكل</translation></message>
<message><source>Show all settings</source><translation>عرض كل الإعدادات</translation></message>
<message><source>Showing</source><translation>المعروض</translation></message>
<message><source>Shunt</source><translation>معوّض توازٍ</translation></message>
<message><source>Shunt load</source><translation>حمل التوازي</translation></message>
<message><source>Shunt supply</source><translation>إمداد التوازي</translation></message>
<message><source>Shunts</source><translation>معوّضات التوازي</translation></message>
<message><source>Shunts on a line's ends move to its buses if it is in service</source><translation>تُنقل معوّضات طرفي الخط إلى قضبانه إن كان في الخدمة</translation></message>
<message><source>Signature and date</source><translation>التوقيع والتاريخ</translation></message>
<message><source>Signatures</source><translation>التوقيعات</translation></message>
<message><source>Simulate more years</source><translation>زد سنوات المحاكاة</translation></message>
<message><source>Simulated</source><translation>بالمحاكاة</translation></message>
<message><source>Simulated outage data</source><translation>بيانات الخروج في المحاكاة</translation></message>
<message><source>Simulating the storage</source><translation>محاكاة التخزين</translation></message>
<message><source>Simulation</source><translation>المحاكاة</translation></message>
<message><source>Single bus</source><translation>قضيب مفرد</translation></message>
<message><source>Single failure</source><translation>عطل مفرد</translation></message>
<message><source>Single failures are summed exactly, and their overlaps are sampled until no limit is in doubt</source><translation>تُجمع الأعطال المنفردة بدقة تامة، وتؤخذ عينات من تداخلاتها حتى لا يبقى شك في أي حد</translation></message>
<message><source>Single feed</source><translation>التغذية المفردة</translation></message>
<message><source>Single feeds</source><translation>التغذية المفردة</translation></message>
<message><source>Single outages</source><translation>خروج مفرد</translation></message>
<message><source>Single removals give the lower one: all below it lose load</source><translation>ويعطي حذف العناصر واحدًا واحدًا الحالة الدنيا: كل ما دونها يفقد حملًا</translation></message>
<message><source>Single-line diagram</source><translation>المخطط أحادي الخط</translation></message>
<message><source>Skewness</source><translation>الالتواء</translation></message>
<message><source>Slack bus</source><translation>قضيب الاتزان</translation></message>
<message><source>Slack output</source><translation>إنتاج قضيب الاتزان</translation></message>
<message><source>So the figures show what the layout allows: a real station also has the short interruptions that last until a fault is switched out</source><translation>فالأرقام تبين ما يتيحه التصميم: وفي المحطة الفعلية أيضًا انقطاعات قصيرة تدوم حتى يُعزل العطل</translation></message>
<message><source>Software</source><translation>Software</translation></message>
<message><source>Solar</source><translation>شمسي</translation></message>
<message><source>Solar plant</source><translation>محطة شمسية</translation></message>
<message><source>Solved</source><translation>حُل</translation></message>
<message><source>Solving the power flow</source><translation>جارٍ حل سريان القدرة</translation></message>
<message><source>Some figures come from textbook formulas, which hold while failures are rare</source><translation>بعض الأرقام من صيغ مرجعية تصح ما دامت الأعطال نادرة</translation></message>
<message><source>Something else has changed this file since you opened or saved it</source><translation>غيّر برنامج آخر هذا الملف منذ أن فتحته أو حفظته</translation></message>
<message><source>Something went wrong</source><translation>حدث خطأ</translation></message>
<message><source>Something went wrong again</source><translation>حدث خطأ مرة أخرى</translation></message>
<message><source>Sound, but not needed</source><translation>سليمة وغير مطلوبة</translation></message>
<message><source>Source</source><translation>المصدر</translation></message>
<message><source>Source: Anis and Youssef, “Computerized substation reliability evaluation”, in the Cairo University/MIT report on power-system reliability</source><translation>المرجع: Anis and Youssef, “Computerized substation reliability evaluation”، في تقرير جامعة القاهرة ومعهد MIT عن موثوقية نظم القوى</translation></message>
<message><source>Source: El-Sayed, “Reliability Evaluation of Egyptian and Jordanian Interconnected Power Systems”</source><translation>المرجع: السيد، “Reliability Evaluation of Egyptian and Jordanian Interconnected Power Systems”</translation></message>
<message><source>Source: Hamad, Rahef and Hassan, “The mathematical way for reliability of Iraqi west north region network using P.T.M”</source><translation>المرجع: Hamad, Rahef and Hassan, “The mathematical way for reliability of Iraqi west north region network using P.T.M”</translation></message>
<message><source>Source: Sinchugov's method, the third in the paper on the selection of fault states</source><translation>المرجع: طريقة سينتشوجوف، وهي الثالثة في بحث اختيار حالات الأعطال</translation></message>
<message><source>Source: the Cairo University/MIT report on the correlation of load demand in Lower Egypt</source><translation>المرجع: تقرير جامعة القاهرة ومعهد MIT عن ارتباط الأحمال في الوجه البحري</translation></message>
<message><source>Source: the RAMPOT chapter, by El-Sobki, Anis and El-Sobki, of the Cairo University/MIT report on power-system reliability</source><translation>المرجع: فصل RAMPOT، للسبكي وأنيس والسبكي، في تقرير جامعة القاهرة ومعهد MIT عن موثوقية نظم القوى</translation></message>
<message><source>Source: the chapter on the economic design of substations in the Cairo University/MIT report on power-system reliability</source><translation>المرجع: فصل التصميم الاقتصادي للمحطات في تقرير جامعة القاهرة ومعهد MIT عن موثوقية نظم القوى</translation></message>
<message><source>Source: the discounted cost in the redundancy chapter of the Cairo University/MIT report on power-system reliability</source><translation>المرجع: التكلفة بالقيمة الحالية في فصل التكرار الاحتياطي من تقرير جامعة القاهرة ومعهد MIT عن موثوقية نظم القوى</translation></message>
<message><source>Source: the generation chapters of the Cairo University/MIT report on power-system reliability</source><translation>المرجع: فصول التوليد في تقرير جامعة القاهرة ومعهد MIT عن موثوقية نظم القوى</translation></message>
<message><source>Sources</source><translation>المصادر</translation></message>
<message><source>Space evenly across</source><translation>توزيع أفقي متساوٍ</translation></message>
<message><source>Space evenly down</source><translation>توزيع رأسي متساوٍ</translation></message>
<message><source>Spare position</source><translation>موضع احتياطي</translation></message>
<message><source>Split, each by a maximum flow</source><translation>المقسومة، كلٌّ بحساب أقصى سريان</translation></message>
<message><source>Spread between years</source><translation>التفاوت بين السنوات</translation></message>
<message><source>Standard cause</source><translation>السبب القياسي</translation></message>
<message><source>Standard deviation</source><translation>الانحراف المعياري</translation></message>
<message><source>Stands above the title of every report</source><translation>يُكتب فوق عنوان كل تقرير</translation></message>
<message><source>Star point</source><translation>نقطة النجمة</translation></message>
<message><source>Start</source><translation>البداية</translation></message>
<message><source>Start time</source><translation>زمن بدء التشغيل</translation></message>
<message><source>Start week</source><translation>أسبوع البدء</translation></message>
<message><source>Start weeks</source><translation>أسابيع البدء</translation></message>
<message><source>Start, End</source><translation>البداية، النهاية</translation></message>
<message><source>State</source><translation>الحالة</translation></message>
<message><source>State-space decomposition (TRANSPO)</source><translation>تفكيك فضاء الحالات (TRANSPO)</translation></message>
<message><source>States</source><translation>الحالات</translation></message>
<message><source>States less likely than this are left out</source><translation>تُهمل الحالات الأقل احتمالًا من هذا</translation></message>
<message><source>States not solved</source><translation>الحالات غير المحلولة</translation></message>
<message><source>States or years drawn</source><translation>الحالات أو السنوات المسحوبة</translation></message>
<message><source>Station</source><translation>المحطة</translation></message>
<message><source>Station boxes</source><translation>صناديق المحطات</translation></message>
<message><source>Station states</source><translation>حالات المحطة</translation></message>
<message><source>Station {1}</source><translation>المحطة {1}</translation></message>
<message><source>Stations</source><translation>المحطات</translation></message>
<message><source>Stations are copied one at a time</source><translation>تُنسخ المحطات واحدة واحدة</translation></message>
<message><source>Status</source><translation>الحالة</translation></message>
<message><source>Stay ready to return the elements within {1}</source><translation>كن جاهزًا لإعادة العناصر خلال {1}</translation></message>
<message><source>Step</source><translation>الخطوة</translation></message>
<message><source>Step-up transformers inside generator records are left out of</source><translation>أُهملت محولات الرفع الواردة في سجلات المولدات في</translation></message>
<message><source>Stop</source><translation>إيقاف</translation></message>
<message><source>Storage</source><translation>التخزين</translation></message>
<message><source>Storage is idle</source><translation>التخزين متوقف</translation></message>
<message><source>Straighten &amp;wires</source><translation>تقويم التوصيلات</translation></message>
<message><source>Straighten wires</source><translation>تقويم التوصيلات</translation></message>
<message><source>Stretch</source><translation>تمديد</translation></message>
<message><source>Struck rows</source><translation>الصفوف المشطوبة</translation></message>
<message><source>Stuck</source><translation>فشل في الفصل</translation></message>
<message><source>Stuck breaker</source><translation>فشل القاطع في الفصل</translation></message>
<message><source>Stuck probability</source><translation>احتمال فشل الفصل</translation></message>
<message><source>Studies and its outage record count it from then</source><translation>يُحسب في الدراسات وفي سجل خروجه بدءًا من هذا التاريخ</translation></message>
<message><source>Studies and its outage record count it until then</source><translation>يُحسب في الدراسات وفي سجل خروجه حتى هذا التاريخ</translation></message>
<message><source>Studies leave out what is not in service</source><translation>تستبعد الدراسات ما ليس في الخدمة</translation></message>
<message><source>Studies take the unit out from this week</source><translation>تُخرج الدراسات الوحدة من الخدمة بدءًا من هذا الأسبوع</translation></message>
<message><source>Studies take {1} from the history</source><translation>تأخذ الدراسات {1} من الأرشيف</translation></message>
<message><source>Studies use a pinned element's entered figures, whatever its record</source><translation>تستخدم الدراسات الأرقام المُدخلة للعنصر المثبَّت مهما كان سجله</translation></message>
<message><source>Studies use it as entered, whatever the outage history shows</source><translation>تستخدمه الدراسات كما أُدخل مهما أظهر أرشيف الخروج</translation></message>
<message><source>Studies use {1:n} failures a year, of {2:n} h each</source><translation>تستخدم الدراسات {1} عطل سنويًا، مدة كل منها {2} ساعة</translation></message>
<message><source>Study</source><translation>الدراسة</translation></message>
<message><source>Study settings</source><translation>إعدادات الدراسة</translation></message>
<message><source>Substation {1}</source><translation>المحطة {1}</translation></message>
<message><source>Such as 12, 1, 11, 2, 10, 9, 3</source><translation>مثل 12, 1, 11, 2, 10, 9, 3</translation></message>
<message><source>Such as 2027-03-01 08:00</source><translation>مثل 2027-03-01 08:00</translation></message>
<message><source>Such as G1=10; G2=31</source><translation>مثل G1=10; G2=31</translation></message>
<message><source>Such as branches</source><translation>مثل branches</translation></message>
<message><source>Suggestion</source><translation>الاقتراح</translation></message>
<message><source>Summary</source><translation>الملخص</translation></message>
<message><source>Sun</source><translation>الأحد</translation></message>
<message><source>Sunday</source><translation>الأحد</translation></message>
<message><source>Supplies the outage data that are left empty here</source><translation>تؤخذ منه بيانات الخروج المتروكة فارغة هنا</translation></message>
<message><source>Supply</source><translation>التغذية</translation></message>
<message><source>Supply to {1} is lost</source><translation>تنقطع التغذية عن {1}</translation></message>
<message><source>Susceptance</source><translation>التقبلية</translation></message>
<message><source>Swing</source><translation>مدى التغيير</translation></message>
<message><source>Swing of growth</source><translation>مدى تغيير النمو</translation></message>
<message><source>Switched shunts are held at their present step, at bus</source><translation>ثُبتت معوّضات التوازي المتدرجة على درجتها الحالية، عند القضيب</translation></message>
<message><source>Switches</source><translation>المفاتيح</translation></message>
<message><source>Switches that are stuck are taken as closed</source><translation>تُعد المفاتيح التي تفشل في الفصل مغلقة</translation></message>
<message><source>Switching</source><translation>المناورة</translation></message>
<message><source>Switching order</source><translation>أمر المناورة</translation></message>
<message><source>Switching time</source><translation>زمن المناورة</translation></message>
<message><source>Symbols</source><translation>الرموز</translation></message>
<message><source>Symbols at the from end</source><translation>رموز طرف البداية</translation></message>
<message><source>Symbols at the to end</source><translation>رموز طرف النهاية</translation></message>
<message><source>Synchronize {1}, and close its breaker at bus {2}</source><translation>زامن {1} ووصّل قاطعها عند القضيب {2}</translation></message>
<message><source>System</source><translation>النظام</translation></message>
<message><source>System average interruption duration index</source><translation>مؤشر متوسط مدة الانقطاع للنظام</translation></message>
<message><source>System average interruption frequency index</source><translation>مؤشر متوسط تكرار الانقطاع للنظام</translation></message>
<message><source>System minutes</source><translation>دقائق النظام</translation></message>
<message><source>System peak</source><translation>ذروة النظام</translation></message>
<message><source>Table</source><translation>الجدول</translation></message>
<message><source>Tables</source><translation>الجداول</translation></message>
<message><source>Tables left out</source><translation>الجداول المستبعَدة</translation></message>
<message><source>Take % off the header, and write 0.05 or 5%</source><translation>احذف % من العنوان، واكتب 0.05 أو 5%</translation></message>
<message><source>Take as written</source><translation>أخذه كما كُتب</translation></message>
<message><source>Take each unit as 100 MW</source><translation>اعتبار كل وحدة 100 MW</translation></message>
<message><source>Take the file's version</source><translation>اعتماد نسخة الملف</translation></message>
<message><source>Take {1} off load, and open its breaker at bus {2}</source><translation>أنزل حمل {1} وافصل قاطعها عند القضيب {2}</translation></message>
<message><source>Taken by</source><translation>يتبعه</translation></message>
<message><source>Takes the growth out, so that the years differ only in shape</source><translation>يستبعد النمو، فلا تختلف السنوات إلا في الشكل</translation></message>
<message><source>Tap ratio</source><translation>نسبة مغير الجهد</translation></message>
<message><source>Taps and shunts stay as given</source><translation>تبقى مغيرات الجهد والمعوّضات كما أُدخلت</translation></message>
<message><source>Target</source><translation>المستهدف</translation></message>
<message><source>Tearing leaves out {1} {2}</source><translation>تهمل التجزئة {1} {2}</translation></message>
<message><source>Tearing line, added in pass</source><translation>خط تجزئة، أُضيف في الجولة</translation></message>
<message><source>Tearing lines</source><translation>خطوط التجزئة</translation></message>
<message><source>Tearing takes units with a profile as in the hardest hour</source><translation>تأخذ التجزئة الوحدات ذات المنحنيات كما في أصعب ساعة</translation></message>
<message><source>Text</source><translation>النص</translation></message>
<message><source>Text stands where a number belongs</source><translation>يوجد نص في موضع رقم</translation></message>
<message><source>That covers its load</source><translation>وهذا يغطي حمله</translation></message>
<message><source>That falls short, so it is held</source><translation>وهذا لا يكفي، فيُعلَّق</translation></message>
<message><source>That is before storage helps</source><translation>وذلك قبل مساهمة التخزين</translation></message>
<message><source>That is in {1}</source><translation>وهي في {1}</translation></message>
<message><source>That is too much to fill</source><translation>وهذا أكثر من أن يُستكمل</translation></message>
<message><source>That just these are out</source><translation>لخروج هذه وحدها</translation></message>
<message><source>That just these of the network are out</source><translation>لخروج هذه وحدها من الشبكة</translation></message>
<message><source>That of today's load</source><translation>سنة حمل اليوم</translation></message>
<message><source>That row is negative where the textbook's sums would run high</source><translation>ويكون هذا الصف سالبًا حيث تزيد مجاميع الكتب المرجعية على الحقيقة</translation></message>
<message><source>That the bus can give its share</source><translation>لقدرة القضيب على إعطاء نصيبه</translation></message>
<message><source>That the case lacks</source><translation>ليست في حالة الدراسة</translation></message>
<message><source>That were judged</source><translation>التي قُيِّمت</translation></message>
<message><source>That wire would join the two ends of {1} to each other</source><translation>ستصل هذه التوصيلة طرفي {1} أحدهما بالآخر</translation></message>
<message><source>That would put {1} on top of {2}</source><translation>سيضع هذا {1} فوق {2}</translation></message>
<message><source>That year's EENS, priced at VOLL</source><translation>الطاقة غير المغذاة في تلك السنة، مسعّرة بقيمة الحمل المفقود</translation></message>
<message><source>The</source><translation>‏</translation></message>
<message><source>The 95 % intervals allow for the skew of rare losses</source><translation>تراعي فترات الثقة 95% التواء توزيع الفقد النادر</translation></message>
<message><source>The 95 % intervals come from {1} runs of each variant on the same seeds, so a difference has its own</source><translation>فترات الثقة 95% من تشغيلات عددها {1} لكل بديل بالبذور نفسها، فللفرق فترته الخاصة</translation></message>
<message><source>The 95 % range that the log allows, from the uncertainty of {1}</source><translation>مدى 95% الذي يسمح به السجل، من عدم يقين {1}</translation></message>
<message><source>The AC flow converges only after correction for {1} ({2} out)</source><translation>لا يتقارب سريان AC إلا بعد التصحيح في {1} (خروج {2})</translation></message>
<message><source>The AC flow did not converge at {1}, so nothing is given there</source><translation>لم يتقارب سريان AC عند {1}، فلا نتائج هناك</translation></message>
<message><source>The AC flow has no solution even without the work</source><translation>لا يوجد حل لسريان AC حتى دون العمل</translation></message>
<message><source>The AC flow must have a solution</source><translation>يجب أن يكون لسريان AC حل</translation></message>
<message><source>The AC power flow shows which limits are broken</source><translation>يبين سريان القدرة AC الحدود المتجاوَزة</translation></message>
<message><source>The DC flow has no solution with these reactances</source><translation>لا حل لسريان DC بهذه المفاعلات</translation></message>
<message><source>The ELCC of {1} is {2:n} MW</source><translation>رصيد القدرة ELCC الخاص بـ {1} هو {2} MW</translation></message>
<message><source>The Excel report has it for {1}</source><translation>ويضم تقرير Excel أيضًا {1}</translation></message>
<message><source>The Excel report has {1:n} more</source><translation>في تقرير Excel {1} أخرى</translation></message>
<message><source>The Mvar of {1} is missing</source><translation>قيمة Mvar لـ {1} ناقصة</translation></message>
<message><source>The N-1 criterion is met if, at the peak, the loss of any one line, transformer or unit leaves every limit kept before redispatch, and sheds no load after it</source><translation>يتحقق معيار N-1 إذا كان فقد أي خط أو محول أو وحدة عند الذروة لا يتجاوز أي حد قبل إعادة توزيع التوليد، ولا يفصل حملًا بعدها</translation></message>
<message><source>The PDF was cut short</source><translation>بُتر ملف PDF</translation></message>
<message><source>The active power that it gives</source><translation>القدرة الفعالة التي ينتجها</translation></message>
<message><source>The active rate is part of the failure rate, and exceeds it ({1:n})</source><translation>معدل الأعطال النشطة جزء من معدل الأعطال، لكنه يتجاوزه ({1})</translation></message>
<message><source>The active rate is part of the failure rate, and may not exceed it ({1:n})</source><translation>معدل الأعطال النشطة جزء من معدل الأعطال، ولا يجوز أن يتجاوزه ({1})</translation></message>
<message><source>The added load that restores the old EENS</source><translation>الحمل المضاف الذي يعيد EENS إلى قيمتها السابقة</translation></message>
<message><source>The added risk</source><translation>المخاطرة المضافة</translation></message>
<message><source>The added risk did not reach the precision asked for</source><translation>لم تبلغ المخاطرة المضافة الدقة المطلوبة</translation></message>
<message><source>The added risk is the energy not supplied in the window with the work, less that without it, in the DC flow</source><translation>المخاطرة المضافة هي الطاقة غير المغذاة في الفترة مع العمل ناقصًا نظيرتها دونه، بسريان DC</translation></message>
<message><source>The address of a cluster to run on, such as tcp://host:8786</source><translation>عنوان عنقود حاسوبي للتشغيل عليه، مثل tcp://host:8786</translation></message>
<message><source>The adverse shares of {1} are left out</source><translation>أُهملت نسب الطقس السيئ في {1}</translation></message>
<message><source>The approved requests could not be judged again</source><translation>تعذّرت إعادة تقييم الطلبات المعتمدة</translation></message>
<message><source>The area of the network that it belongs to</source><translation>منطقة الشبكة التي يتبعها</translation></message>
<message><source>The areas are run as one system</source><translation>تُشغَّل المناطق كنظام واحد</translation></message>
<message><source>The areas' sizes</source><translation>أحجام المناطق</translation></message>
<message><source>The availability report of the latest month</source><translation>تقرير الإتاحية لآخر شهر</translation></message>
<message><source>The average customer's hours without supply in the period</source><translation>متوسط ساعات انقطاع التغذية عن المشترك في الفترة</translation></message>
<message><source>The average demand must lie between 0 and the peak demand</source><translation>يجب أن يقع متوسط الطلب بين الصفر وطلب الذروة</translation></message>
<message><source>The background process ended unexpectedly</source><translation>انتهت العملية الخلفية على غير المتوقع</translation></message>
<message><source>The bay that it stands in</source><translation>الخلية التي يقع فيها</translation></message>
<message><source>The benefit of tie capacity</source><translation>فائدة سعة الربط</translation></message>
<message><source>The best year is the first year with the greatest net benefit</source><translation>أفضل سنة هي أول سنة تحقق أكبر صافي منفعة</translation></message>
<message><source>The bottlenecks at the peak, of the {1} with the most risk</source><translation>الاختناقات عند الذروة، لأعلى {1} مخاطرة</translation></message>
<message><source>The bounds are still wide {1}</source><translation>ما زالت الحدود واسعة {1}</translation></message>
<message><source>The bounds hold</source><translation>الحدود صحيحة</translation></message>
<message><source>The bounds on LOLP</source><translation>حدود LOLP</translation></message>
<message><source>The bounds on the demand not supplied</source><translation>حدود الطلب غير المغذى</translation></message>
<message><source>The box's width</source><translation>عرض الصندوق</translation></message>
<message><source>The brackets are nested too deeply</source><translation>تداخل الأقواس أعمق من المسموح</translation></message>
<message><source>The branches between areas are the ties</source><translation>الفروع بين المناطق هي خطوط الربط</translation></message>
<message><source>The branches that are in no tree</source><translation>الفروع التي ليست في أي شجرة</translation></message>
<message><source>The bus type is 1, 2, 3 or 4, not {1:n}</source><translation>نوع القضيب 1 أو 2 أو 3 أو 4، وليس {1}</translation></message>
<message><source>The capacity of one of those units</source><translation>قدرة إحدى تلك الوحدات</translation></message>
<message><source>The capacity on forced outage</source><translation>القدرة الخارجة اضطراريًا</translation></message>
<message><source>The capacity on planned outage</source><translation>القدرة الخارجة خروجًا مخططًا</translation></message>
<message><source>The capacity table</source><translation>جدول القدرات</translation></message>
<message><source>The capacity that is left, less the peak</source><translation>القدرة المتبقية ناقص الذروة</translation></message>
<message><source>The case has a '{1}' already, so these rows change it</source><translation>في الحالة '{1}' من قبل، فهذه الصفوف تغيّره</translation></message>
<message><source>The case has no '{1}{2}'</source><translation>ليس في الحالة «{1}{2}»</translation></message>
<message><source>The case has no buses</source><translation>ليس في الحالة قضبان</translation></message>
<message><source>The case has no scheme or units whose variants could be compared</source><translation>ليس في الحالة مخطط أو وحدات تُقارن بدائلها</translation></message>
<message><source>The case has none</source><translation>ليس في الحالة شيء منها</translation></message>
<message><source>The case's present value less the scenario's</source><translation>القيمة الحالية للحالة الأساسية ناقص قيمة السيناريو</translation></message>
<message><source>The chain's states have up to two elements down, or as many more as it takes to come within 1 % of the exact unavailability, which stands beside it</source><translation>في حالات السلسلة عنصران متوقفان على الأكثر، أو أكثر بقدر ما يلزم للاقتراب إلى 1 % من عدم الإتاحة الدقيق المذكور بجانبها</translation></message>
<message><source>The cheapest one {1}; the next, with {2}, {3}</source><translation>أرخص تصميم {1}؛ والذي يليه، وفيه {2}، {3}</translation></message>
<message><source>The choices are {1}</source><translation>الخيارات هي {1}</translation></message>
<message><source>The clipboard</source><translation>الحافظة</translation></message>
<message><source>The clocks went back</source><translation>أُخرت الساعة</translation></message>
<message><source>The column '{1}' is missing</source><translation>العمود «{1}» مفقود</translation></message>
<message><source>The column of the profiles table that scales it</source><translation>عمود جدول المنحنيات الذي يُضرب فيه</translation></message>
<message><source>The comment above announces {1} data, but in this version the {2} data stand here</source><translation>يعلن التعليق أعلاه عن بيانات {1}، لكن هذا موضع بيانات {2} في هذا الإصدار</translation></message>
<message><source>The contingencies that shed load are followed through all the hours, and the indices add them all up, of every kind</source><translation>تُتابع حالات الطوارئ التي تفصل أحمالًا عبر جميع الساعات، وتجمعها المؤشرات كلها، من كل نوع</translation></message>
<message><source>The cost of being out for the whole life, over a unit's price</source><translation>تكلفة الانقطاع طوال العمر، منسوبة إلى سعر الوحدة</translation></message>
<message><source>The costs are not one row a generator, so no merit order is taken from</source><translation>التكاليف ليست صفًا لكل مولد، فلم تُؤخذ أولوية التشغيل من</translation></message>
<message><source>The counts that chance gives 95 % of the time</source><translation>الأعداد التي تعطيها الصدفة في 95% من الحالات</translation></message>
<message><source>The credit of {1}</source><translation>القدرة المعتمدة من {1}</translation></message>
<message><source>The credit over the installed capacity</source><translation>القدرة المعتمدة مقسومة على القدرة المركبة</translation></message>
<message><source>The credit: trying {1:n} MW</source><translation>القدرة المعتمدة: تجربة {1} MW</translation></message>
<message><source>The cumulative probability: of that output or less</source><translation>الاحتمال التراكمي: لهذا الإنتاج أو أقل</translation></message>
<message><source>The currency of the loads' interruption costs</source><translation>عملة تكاليف انقطاع الأحمال</translation></message>
<message><source>The dates have no times</source><translation>التواريخ بلا أوقات</translation></message>
<message><source>The dates in {1} have no times of day</source><translation>التواريخ في {1} بلا أوقات</translation></message>
<message><source>The dates lie outside the profile, so the load is that of {1} to {2}: the same season and days of the week</source><translation>التواريخ خارج المنحنى، فأُخذ حمل المدة من {1} إلى {2}: الموسم وأيام الأسبوع نفسها</translation></message>
<message><source>The day of the typical year's highest load</source><translation>يوم أعلى حمل في السنة النمطية</translation></message>
<message><source>The days have no risk figures</source><translation>لا توجد أرقام مخاطرة للأيام</translation></message>
<message><source>The demand at the buses that have a source</source><translation>الطلب عند القضبان التي لها مصدر</translation></message>
<message><source>The designs that no cheaper one matches in availability</source><translation>التصاميم التي لا يضاهيها في الإتاحية تصميم أرخص</translation></message>
<message><source>The details are in {1}</source><translation>التفاصيل في {1}</translation></message>
<message><source>The difference is within the runs' error</source><translation>الفرق ضمن خطأ التشغيلين</translation></message>
<message><source>The difference, over A</source><translation>الفرق منسوبًا إلى A</translation></message>
<message><source>The disk is full</source><translation>القرص ممتلئ</translation></message>
<message><source>The disk is read-only</source><translation>القرص للقراءة فقط</translation></message>
<message><source>The disk may be full</source><translation>قد يكون القرص ممتلئًا</translation></message>
<message><source>The duration is right</source><translation>المدة صحيحة</translation></message>
<message><source>The elements of one event share it equally</source><translation>تتقاسم عناصرُ الحدث الواحد أثره بالتساوي</translation></message>
<message><source>The energy is what each outage leaves unmet over the hours of the load's demand</source><translation>الطاقة هي ما يتركه كل خروج دون تلبية على مدى ساعات طلب الحمل</translation></message>
<message><source>The energy lost to the network's outages and limits</source><translation>الطاقة المفقودة بسبب خروج عناصر الشبكة وحدودها</translation></message>
<message><source>The energy that a perfect network would lose too</source><translation>الطاقة التي كانت ستفقدها شبكة مثالية أيضًا</translation></message>
<message><source>The energy that customers lost in the period</source><translation>الطاقة التي فقدها المشتركون في الفترة</translation></message>
<message><source>The envelope holds each design that is more available than every cheaper one</source><translation>يضم الغلاف كل تصميم أعلى إتاحية من كل ما هو أرخص منه</translation></message>
<message><source>The equivalent keeps only the probability of full output</source><translation>لا يحفظ المكافئ إلا احتمال الإنتاج الكامل</translation></message>
<message><source>The error is that of the computation: it leaves out the uncertainty of the data</source><translation>الخطأ هو خطأ الحساب: ولا يشمل عدم يقين البيانات</translation></message>
<message><source>The exact connectivity figures stand in for the chain's</source><translation>تحل أرقام الاتصالية الدقيقة محل أرقام السلسلة</translation></message>
<message><source>The exact figures count every order</source><translation>تشمل الأرقام الدقيقة كل الرتب</translation></message>
<message><source>The exact frequency is f = Σ λ(1 − q)B, where B = Q(down) − Q(up) is a component's Birnbaum importance</source><translation>التكرار الدقيق هو f = Σ λ(1 − q)B، حيث B = Q(down) − Q(up) أهمية بيرنباوم للمكوّن</translation></message>
<message><source>The failure rate and repair time give {1:n}, not {2:n}</source><translation>معدل الأعطال وزمن الإصلاح يعطيان {1}، وليس {2}</translation></message>
<message><source>The failure rate is the failures per 8760 h in service, and the repair time the forced hours per failure</source><translation>معدل الأعطال هو عدد الأعطال لكل 8760 ساعة خدمة، وزمن الإصلاح هو ساعات الخروج الاضطراري لكل عطل</translation></message>
<message><source>The failure rates that came from the log are drawn from their gamma posteriors, and EENS is worked out again for each draw</source><translation>تُسحب معدلات الأعطال المأخوذة من السجل من توزيعات غاما اللاحقة، ويُعاد حساب EENS لكل سحبة</translation></message>
<message><source>The fast decoupled method is tried first and Newton-Raphson where it fails, until every bus balances within 1e-8 pu</source><translation>تُجرَّب الطريقة السريعة المنفصلة أولًا، ثم نيوتن-رافسون إن أخفقت، حتى يتزن كل قضيب في حدود 1e-8 pu</translation></message>
<message><source>The fewest whose outages lose {1:n} % of a load's energy, up to {2}; the gravest first</source><translation>أقل عناصر يسبب خروجها {1}% من طاقة الحمل المفقودة، حتى {2}؛ الأشد أولًا</translation></message>
<message><source>The figure shown is the lower bound</source><translation>الرقم المعروض هو الحد الأدنى</translation></message>
<message><source>The figure with the scenario's changes</source><translation>الرقم مع تغييرات السيناريو</translation></message>
<message><source>The figure without the scenario's changes</source><translation>الرقم دون تغييرات السيناريو</translation></message>
<message><source>The figures are exact for the log as it was kept</source><translation>الأرقام دقيقة للسجل كما دُوِّن</translation></message>
<message><source>The figures are exact for the model and its data</source><translation>الأرقام دقيقة للنموذج وبياناته</translation></message>
<message><source>The figures are of {1} alone, on what the other loads' normal flow leaves spare</source><translation>الأرقام للحمل {1} وحده، على ما يتبقى بعد السريان العادي للأحمال الأخرى</translation></message>
<message><source>The figures are up to {1}</source><translation>الأرقام حتى {1}</translation></message>
<message><source>The figures are upper bounds, not zeros</source><translation>الأرقام حدود عليا، لا أصفار</translation></message>
<message><source>The figures count them all</source><translation>والأرقام تشملها كلها</translation></message>
<message><source>The figures rest on only {1} with a loss, so even their intervals are rough</source><translation>تستند الأرقام إلى {1} فقط فيها فقد، فحتى فترات ثقتها تقريبية</translation></message>
<message><source>The file differs from the history on {1}</source><translation>يختلف الملف عن الأرشيف في {1}</translation></message>
<message><source>The file has</source><translation>في الملف</translation></message>
<message><source>The file is cut short</source><translation>الملف مبتور</translation></message>
<message><source>The file is cut short: it ends in the middle of a statement</source><translation>الملف مبتور: ينتهي في منتصف جملة</translation></message>
<message><source>The file is cut short: it ends in the {1} data, with no closing Q</source><translation>الملف مبتور: ينتهي في بيانات {1} دون Q الخاتمة</translation></message>
<message><source>The file is cut short: the table that opens on line {1} never ends</source><translation>الملف مبتور: الجدول الذي يبدأ في السطر {1} لا ينتهي</translation></message>
<message><source>The file is empty</source><translation>الملف فارغ</translation></message>
<message><source>The file is read, never run</source><translation>يُقرأ الملف ولا يُنفَّذ</translation></message>
<message><source>The file may be cut short</source><translation>قد يكون الملف مبتورًا</translation></message>
<message><source>The file seems cut short: it stops in the middle of row {1:n}</source><translation>يبدو الملف مبتورًا: فهو ينتهي في منتصف الصف {1}</translation></message>
<message><source>The file was moved or deleted, or its drive cannot be reached</source><translation>نُقل الملف أو حُذف، أو تعذر الوصول إلى القرص الذي يحويه</translation></message>
<message><source>The file, sheet and row</source><translation>الملف والورقة والصف</translation></message>
<message><source>The file, sheet and row that it was read from</source><translation>الملف والورقة والصف الذي قُرئ منه</translation></message>
<message><source>The first hour of '{1}' is taken as {2}, {3}</source><translation>عُدَّت الساعة الأولى من «{1}» هي {2}، {3}</translation></message>
<message><source>The first is {1}: {2}</source><translation>أولها {1}: {2}</translation></message>
<message><source>The first row weights the units by their capacity</source><translation>يرجّح الصف الأول الوحدات بقدراتها</translation></message>
<message><source>The first so many give the branches' loading and overloads, which is slow</source><translation>هذا العدد من السنوات الأولى يعطي تحميل الفروع وتحميلها الزائد، وهو بطيء</translation></message>
<message><source>The first wire's corners: x y / x y</source><translation>زوايا التوصيلة الأولى: x y / x y</translation></message>
<message><source>The first years</source><translation>السنوات الأولى</translation></message>
<message><source>The first {1:n} of {2:n} are listed</source><translation>أُدرج أول {1} من {2}</translation></message>
<message><source>The first {1:n} of {2:n} pages</source><translation>أول {1} من {2} صفحة</translation></message>
<message><source>The flow at the schedule does not converge, or no correction was found</source><translation>لا يتقارب السريان عند البرنامج، أو لم يُعثر على تصحيح</translation></message>
<message><source>The flow is AC where the data allow it</source><translation>يُستخدم سريان AC حيث تسمح البيانات</translation></message>
<message><source>The flow is set to transport</source><translation>السريان مضبوط على نموذج النقل</translation></message>
<message><source>The flow is set to {1}</source><translation>السريان مضبوط على {1}</translation></message>
<message><source>The flow over the rating</source><translation>السريان منسوبًا إلى السعة المقننة</translation></message>
<message><source>The forbidden weeks leave no {1} in a row for {2}</source><translation>لا تترك الأسابيع المحظورة {1} على التوالي للوحدة {2}</translation></message>
<message><source>The forced outage rate of one of those units</source><translation>معدل الخروج الاضطراري لإحدى تلك الوحدات</translation></message>
<message><source>The forecast's relative standard deviation, taken in seven steps</source><translation>الانحراف المعياري النسبي للتنبؤ، على سبع درجات</translation></message>
<message><source>The frequency over the availability</source><translation>التكرار منسوبًا إلى الإتاحية</translation></message>
<message><source>The generation less the load</source><translation>التوليد مطروحًا منه الحمل</translation></message>
<message><source>The grid is 10 and a device is 40 long</source><translation>خطوة الشبكة 10 وطول المعدة 40</translation></message>
<message><source>The grid is taken as it will be in each hour of the window: its load, wind and sun, what is commissioned, and what is out by the history, by approved requests or by overhaul</source><translation>تؤخذ الشبكة كما ستكون في كل ساعة من الفترة: حملها ورياحها وشمسها، وما دخل الخدمة، وما هو خارجها بحسب السجل أو الطلبات المعتمدة أو العمرات</translation></message>
<message><source>The guide for sharing out {1} units of one price</source><translation>دليل توزيع وحدات متساوية السعر عددها {1}</translation></message>
<message><source>The headers that it holds for</source><translation>العناوين التي يسري عليها</translation></message>
<message><source>The higher is used</source><translation>استُخدم الأعلى</translation></message>
<message><source>The highest demand in these dates</source><translation>أعلى طلب في هذه التواريخ</translation></message>
<message><source>The highest hour of all the loads together</source><translation>أعلى ساعة لمجموع الأحمال</translation></message>
<message><source>The highest seen, before relief</source><translation>أعلى ما رُصد، قبل المعالجة</translation></message>
<message><source>The history covers {1}</source><translation>يغطي الأرشيف {1}</translation></message>
<message><source>The history does not cover the period before</source><translation>لا يغطي الأرشيف الفترة السابقة</translation></message>
<message><source>The history has</source><translation>في الأرشيف</translation></message>
<message><source>The history has outages up to {1}, but its period ends earlier</source><translation>في الأرشيف حالات خروج حتى {1}، لكن فترته تنتهي قبل ذلك</translation></message>
<message><source>The history has this outage as: {1}; this row says: {2}</source><translation>هذا الخروج في الأرشيف: {1}؛ وفي هذا الصف: {2}</translation></message>
<message><source>The history is empty</source><translation>الأرشيف فارغ</translation></message>
<message><source>The history's period grows to take them in</source><translation>تتسع فترة الأرشيف لتشملها</translation></message>
<message><source>The history, row {1}</source><translation>الأرشيف، الصف {1}</translation></message>
<message><source>The hour's beginning</source><translation>بداية الساعة</translation></message>
<message><source>The hour's end</source><translation>نهاية الساعة</translation></message>
<message><source>The hours after midnight are taken to belong to the next date</source><translation>عُدَّت ساعات ما بعد منتصف الليل من التاريخ التالي</translation></message>
<message><source>The hours of the period at this load</source><translation>ساعات الفترة عند هذا الحمل</translation></message>
<message><source>The hours of the period that were not outage</source><translation>ساعات الفترة التي لم تكن خروجًا</translation></message>
<message><source>The hours that the scheme's outage data lead one to expect</source><translation>الساعات المتوقعة من بيانات الخروج في المخطط</translation></message>
<message><source>The hybrid study's commitment counts it</source><translation>يدخل في جدولة الوحدات بالدراسة الهجينة</translation></message>
<message><source>The id '{1}' holds a comma or a semicolon; ids may not</source><translation>في الرمز «{1}» فاصلة أو فاصلة منقوطة؛ وهذا لا يجوز في الرموز</translation></message>
<message><source>The id '{1}' is in use in the scenario '{2}'</source><translation>الرمز «{1}» مستخدم في السيناريو «{2}»</translation></message>
<message><source>The id of the element that was out</source><translation>رمز العنصر الذي خرج</translation></message>
<message><source>The indices are sums over the hours, for a mean year</source><translation>المؤشرات مجاميع على الساعات، لسنة متوسطة</translation></message>
<message><source>The installed capacity is {1} MW, against a peak of {2} MW</source><translation>القدرة المركبة {1} MW، مقابل ذروة قدرها {2} MW</translation></message>
<message><source>The installed capacity less what is out</source><translation>القدرة المركبة مطروحًا منها القدرة الخارجة</translation></message>
<message><source>The interruption cost is EENS priced at each load's value of lost load (VOLL), at today's load and as the load grows</source><translation>تكلفة الانقطاع هي الطاقة غير المغذاة مسعّرة بقيمة الحمل المفقود (VOLL) لكل حمل، عند حمل اليوم ومع نمو الحمل</translation></message>
<message><source>The interruption cost is at today's load</source><translation>تكلفة الانقطاع عند حمل اليوم</translation></message>
<message><source>The interruption cost leaves out {1} with no cost per kWh</source><translation>لا تشمل تكلفة الانقطاع {1} لعدم ذكر التكلفة لكل kWh</translation></message>
<message><source>The investment is spread evenly over its life, so only the years compared are charged</source><translation>يوزَّع الاستثمار بالتساوي على عمره، فلا تُحمَّل إلا سنوات المقارنة</translation></message>
<message><source>The joined figures are estimated by importance sampling of shortages and tie outages, with the exact figures as a control variate</source><translation>تُقدَّر أرقام الربط بالمعاينة حسب الأهمية لحالات العجز وخروج خطوط الربط، مع اتخاذ الأرقام الدقيقة متغيرَ ضبط</translation></message>
<message><source>The kind of element that it describes</source><translation>نوع العنصر الذي يصفه</translation></message>
<message><source>The largest flow over its branch's rating</source><translation>أكبر سريان منسوبًا إلى السعة المقننة لفرعه</translation></message>
<message><source>The last row has {1}</source><translation>في الصف الأخير {1}</translation></message>
<message><source>The last year's peak</source><translation>ذروة السنة الأخيرة</translation></message>
<message><source>The least likely events were left out</source><translation>أُهملت أقل الأحداث احتمالًا</translation></message>
<message><source>The least reactive power exceeds the most</source><translation>أدنى قدرة غير فعالة تتجاوز أقصاها</translation></message>
<message><source>The least, with the work's own loss</source><translation>الأقل، شاملًا ما يفقده العمل نفسه</translation></message>
<message><source>The length of its overhaul</source><translation>مدة عمرتها</translation></message>
<message><source>The length of the period</source><translation>طول الفترة</translation></message>
<message><source>The length of the profile</source><translation>طول المنحنى</translation></message>
<message><source>The life-cycle cost is the price, plus the yearly running and interruption costs, less the value at the end, all discounted</source><translation>تكلفة دورة الحياة هي السعر، زائد تكاليف التشغيل والانقطاع السنوية، ناقص القيمة في النهاية، وكلها بالقيمة الحالية</translation></message>
<message><source>The limit is {1:n} MW</source><translation>الحد {1} MW</translation></message>
<message><source>The limit is {1:n} system minutes</source><translation>الحد {1} دقيقة نظام</translation></message>
<message><source>The load exceeds the installed capacity, so no virtual line is ever available</source><translation>يتجاوز الحمل القدرة المركبة، فلا يتاح أي خط افتراضي أبدًا</translation></message>
<message><source>The load for which no AC solution was found</source><translation>الحمل الذي لم يوجد له حل AC</translation></message>
<message><source>The load has no profile here, so it is the same in every hour</source><translation>ليس للحمل منحنى هنا، فهو ثابت في كل الساعات</translation></message>
<message><source>The load is down when a whole set of them is</source><translation>ينقطع الحمل حين تتوقف مجموعة كاملة منها</translation></message>
<message><source>The load is that of its days {1} to {2}: the same season and days of the week</source><translation>أُخذ حمل أيامه من {1} إلى {2}: الموسم وأيام الأسبوع نفسها</translation></message>
<message><source>The load lost with this one element out</source><translation>الحمل المفقود بخروج هذا العنصر وحده</translation></message>
<message><source>The load may be past what the network can carry: try a lower load scale, or look at the DC flow</source><translation>قد يفوق الحمل ما تستطيع الشبكة نقله: جرّب معامل حمل أقل، أو انظر سريان DC</translation></message>
<message><source>The load must be transferred before the work</source><translation>يجب نقل الحمل قبل العمل</translation></message>
<message><source>The load reached or exceeded for that long</source><translation>الحمل الذي يُبلغ أو يُتجاوز طوال تلك المدة</translation></message>
<message><source>The load that the outage itself sheds, with no further failure</source><translation>الحمل الذي يفصله الخروج نفسه دون أي عطل آخر</translation></message>
<message><source>The load that the typical year reaches or exceeds for this share of its days or hours</source><translation>الحمل الذي تبلغه السنة النمطية أو تتجاوزه في هذه النسبة من أيامها أو ساعاتها</translation></message>
<message><source>The load that this feed serves</source><translation>الحمل الذي تغذيه هذه التغذية</translation></message>
<message><source>The load that was lost</source><translation>الحمل الذي فُقد</translation></message>
<message><source>The load's level is one more side of each box</source><translation>مستوى الحمل بُعد إضافي لكل صندوق</translation></message>
<message><source>The loading is MW over the rating</source><translation>التحميل هو MW منسوبة إلى السعة المقننة</translation></message>
<message><source>The loading is the MVA at the heavier end over the rating</source><translation>التحميل هو MVA عند الطرف الأعلى منسوبة إلى السعة المقننة</translation></message>
<message><source>The loads have no demand</source><translation>ليس للأحمال طلب</translation></message>
<message><source>The loads lack a cost per kWh, so nothing is priced</source><translation>ينقص الأحمال تكلفة لكل kWh، فلا يُسعَّر شيء</translation></message>
<message><source>The loads that change most</source><translation>الأحمال الأكثر تغيرًا</translation></message>
<message><source>The log has too few rows in too short a time to tell a rate</source><translation>صفوف السجل أقل ومدته أقصر من أن يُعرف منهما معدل</translation></message>
<message><source>The logo was not changed</source><translation>لم يتغير الشعار</translation></message>
<message><source>The longest lasted {1:n} h</source><translation>دام أطولها {1} ساعة</translation></message>
<message><source>The loss of generation alone is exact, by convolution, and serves as a control variate</source><translation>فقد التوليد وحده دقيق، بالالتفاف، ويُستخدم متغيرَ ضبط</translation></message>
<message><source>The lower or right one</source><translation>السفلي أو الأيمن</translation></message>
<message><source>The lower voltage must be below the higher one</source><translation>يجب أن يقل الجهد الأدنى عن الأعلى</translation></message>
<message><source>The lowest VOLL is shed first</source><translation>يُفصل أولًا الأدنى في قيمة الحمل المفقود</translation></message>
<message><source>The lowest is {1:n} pu, at bus {2}</source><translation>أدناه {1} pu، عند القضيب {2}</translation></message>
<message><source>The lowest runs first</source><translation>الأدنى يعمل أولًا</translation></message>
<message><source>The lowest voltages before correction</source><translation>أدنى الجهود قبل التصحيح</translation></message>
<message><source>The manual is in English</source><translation>الدليل باللغة الإنجليزية</translation></message>
<message><source>The map needs decimal degrees, so this column is kept as {1}</source><translation>تحتاج الخريطة إلى درجات عشرية، لذا حُفظ هذا العمود باسم {1}</translation></message>
<message><source>The mean load over the peak</source><translation>متوسط الحمل مقسومًا على الذروة</translation></message>
<message><source>The mean of all pairs</source><translation>متوسط كل الأزواج</translation></message>
<message><source>The mean time to failure is MTTF = (1 − Q)/f, and R(t) = exp(−t/MTTF)</source><translation>متوسط الزمن حتى العطل هو MTTF = (1 − Q)/f، ودالة الموثوقية R(t) = exp(−t/MTTF)</translation></message>
<message><source>The method holds every load at its peak</source><translation>تُبقي الطريقة كل حمل عند ذروته</translation></message>
<message><source>The method is El-Sayed's, in “Reliability Evaluation of Egyptian and Jordanian Interconnected Power Systems”</source><translation>الطريقة من بحث El-Sayed, “Reliability Evaluation of Egyptian and Jordanian Interconnected Power Systems”</translation></message>
<message><source>The method is sound for the transport model only</source><translation>الطريقة صحيحة لنموذج النقل فقط</translation></message>
<message><source>The method obeys the ratings alone</source><translation>تلتزم الطريقة بالسعات المقننة فقط</translation></message>
<message><source>The method of Abdallah, “A new method to calculate bus failure frequency of composite power systems based on graph partitioning technique”</source><translation>الطريقة من بحث Abdallah, “A new method to calculate bus failure frequency of composite power systems based on graph partitioning technique”</translation></message>
<message><source>The method of the program TRANSPO, of Cairo University and MIT</source><translation>طريقة برنامج TRANSPO، لجامعة القاهرة ومعهد MIT</translation></message>
<message><source>The method sequential counts it</source><translation>تحسبه الطريقة التتابعية</translation></message>
<message><source>The model of {1}</source><translation>نموذج {1}</translation></message>
<message><source>The model, its assumptions and its source</source><translation>النموذج وافتراضاته ومرجعه</translation></message>
<message><source>The most for one load</source><translation>الحد الأقصى للحمل الواحد</translation></message>
<message><source>The most in any hour, with nothing failed</source><translation>الأقصى في أي ساعة، دون أي عطل</translation></message>
<message><source>The most loaded branches</source><translation>الفروع الأعلى تحميلًا</translation></message>
<message><source>The most loaded first, and DC links last</source><translation>الأعلى تحميلًا أولًا، ووصلات التيار المستمر أخيرًا</translation></message>
<message><source>The most outages of the network at once</source><translation>أقصى عدد يخرج معًا من الشبكة</translation></message>
<message><source>The most that are out at once</source><translation>أقصى عدد يخرج معًا</translation></message>
<message><source>The most that it can give or carry</source><translation>أقصى ما يستطيع إنتاجه أو حمله</translation></message>
<message><source>The most that one more failure sheds because of this outage</source><translation>أقصى ما يفصله عطل آخر واحد بسبب هذا الخروج</translation></message>
<message><source>The most units out at once</source><translation>أقصى عدد وحدات خارجة معًا</translation></message>
<message><source>The name '{1}' is taken</source><translation>الاسم «{1}» مستخدم</translation></message>
<message><source>The name '{1}' stands for the case itself</source><translation>الاسم «{1}» محجوز للحالة الأساسية</translation></message>
<message><source>The negative ones ({1}) may cancel the rest of a loop</source><translation>قد تلغي السالبة منها ({1}) باقي الحلقة</translation></message>
<message><source>The net benefit of {1}, with one assumption moved at a time</source><translation>صافي منفعة {1}، مع تغيير افتراض واحد في كل مرة</translation></message>
<message><source>The network is left out</source><translation>لا تؤخذ الشبكة في الحساب</translation></message>
<message><source>The network is torn into trees that start at those lines</source><translation>تُجزَّأ الشبكة إلى أشجار تبدأ من تلك الخطوط</translation></message>
<message><source>The network of Hamad, Rahef and Hassan's path-tracing paper</source><translation>شبكة بحث تتبع المسارات لحمد ورهيف وحسن</translation></message>
<message><source>The network tears into {1}; {2}</source><translation>تتجزأ الشبكة إلى {1}؛ {2}</translation></message>
<message><source>The network's outages are enumerated up to the order, each with its probability; a common mode counts as one</source><translation>تُحصر حالات خروج الشبكة حتى الرتبة المحددة، كل منها باحتماله؛ ويُعد العطل المشترك واحدًا</translation></message>
<message><source>The network's part, in those states</source><translation>نصيب الشبكة في تلك الحالات</translation></message>
<message><source>The next failures</source><translation>الأعطال التالية</translation></message>
<message><source>The number of its virtual line</source><translation>رقم خطها الافتراضي</translation></message>
<message><source>The number of the state in which both are down</source><translation>رقم الحالة التي يتوقفان فيها معًا</translation></message>
<message><source>The one that judges each variant</source><translation>التي يُقيَّم بها كل بديل</translation></message>
<message><source>The operator has switched {1} for the whole study</source><translation>غيّر المشغّل وضع {1} طوال الدراسة</translation></message>
<message><source>The operator may close it to restore supply</source><translation>يجوز للمشغّل إغلاقه لإعادة التغذية</translation></message>
<message><source>The other sets have a price, so this needs one</source><translation>للمجموعات الأخرى سعر، فيلزم هذه سعر</translation></message>
<message><source>The outage counts, but '{1}' is left empty, in {2}</source><translation>الخروج محسوب، لكن «{1}» تُرك فارغًا، في {2}</translation></message>
<message><source>The outage history is not in the rates</source><translation>أرشيف الخروج غير داخل في المعدلات</translation></message>
<message><source>The outages left out could add up to {1:n} MWh, which widens the intervals</source><translation>قد تضيف حالات الخروج المهملة حتى {1} MWh، مما يوسع فترات الثقة</translation></message>
<message><source>The outages that add most</source><translation>حالات الخروج الأكثر إضافة</translation></message>
<message><source>The pages could not be drawn</source><translation>تعذر رسم الصفحات</translation></message>
<message><source>The paper's 1 − R</source><translation>قيمة 1 − R في البحث</translation></message>
<message><source>The paper's failure frequency of its bus</source><translation>تكرار أعطال قضيبه حسب البحث</translation></message>
<message><source>The paper's frequency also counts moves between two good states</source><translation>يحسب تكرار البحث أيضًا الانتقالات بين حالتين سليمتين</translation></message>
<message><source>The part of EENS that is shed from loads that still have a path</source><translation>الجزء من EENS الذي يُفصل من أحمال لا يزال لها مسار</translation></message>
<message><source>The part of its failure rate that is short circuits</source><translation>ما كان من معدل أعطاله قصرًا</translation></message>
<message><source>The part of the energy not supplied that a perfect network would save</source><translation>الجزء من الطاقة غير المغذاة الذي كانت ستوفره شبكة مثالية</translation></message>
<message><source>The parts without loops that the network is torn into</source><translation>الأجزاء الخالية من الحلقات التي تُجزأ إليها الشبكة</translation></message>
<message><source>The path is empty</source><translation>المسار فارغ</translation></message>
<message><source>The peak of the hours kept</source><translation>ذروة الساعات المبقاة</translation></message>
<message><source>The peak of these days, over the year's own peak</source><translation>ذروة هذه الأيام مقسومة على ذروة السنة نفسها</translation></message>
<message><source>The peak that is allowed</source><translation>الذروة المسموح بها</translation></message>
<message><source>The peak, {1:n} MW{2} on {3}, is 1 per unit</source><translation>الذروة، {1} MW{2} في {3}، تساوي 1 بالوحدة النسبية</translation></message>
<message><source>The peak, {1:n}, is far above other days' ({2:n})</source><translation>الذروة، {1}، أعلى كثيرًا من ذروات الأيام الأخرى ({2})</translation></message>
<message><source>The period from {1} is empty: it must end after it starts</source><translation>الفترة من {1} فارغة: يجب أن تنتهي بعد بدايتها</translation></message>
<message><source>The period is not over</source><translation>لم تنتهِ الفترة بعد</translation></message>
<message><source>The picture could not be finished</source><translation>تعذر إتمام الصورة</translation></message>
<message><source>The present design is the {1}; it {2}</source><translation>التصميم الحالي هو {1}؛ وهو {2}</translation></message>
<message><source>The present one {1}; the next, with {2}, {3}</source><translation>التصميم الحالي {1}؛ والذي يليه، وفيه {2}، {3}</translation></message>
<message><source>The present value of its investment and running</source><translation>القيمة الحالية لاستثماره وتشغيله</translation></message>
<message><source>The present value of the interruption cost saved</source><translation>القيمة الحالية لما يُوفَّر من تكلفة الانقطاع</translation></message>
<message><source>The price of the load's energy for one hour</source><translation>ثمن طاقة الحمل لساعة واحدة</translation></message>
<message><source>The principal elements</source><translation>العناصر الرئيسية</translation></message>
<message><source>The printer did not take it</source><translation>لم تقبله الطابعة</translation></message>
<message><source>The probability of a loss in the highest hour</source><translation>احتمال فقد الحمل في أعلى ساعة</translation></message>
<message><source>The probability of the states not yet classified</source><translation>احتمال الحالات التي لم تُصنَّف بعد</translation></message>
<message><source>The probability of the states not yet known to serve or to lose load</source><translation>احتمال الحالات التي لم يُعرف بعد أتغذي الحمل أم تفقده</translation></message>
<message><source>The probability that all the turbines are up</source><translation>احتمال أن تكون كل التوربينات سليمة</translation></message>
<message><source>The probability that no more than this is available</source><translation>احتمال ألا يتاح أكثر من هذا</translation></message>
<message><source>The probability that the boilers up can feed them</source><translation>احتمال أن تكفي الغلايات السليمة لتغذيتها</translation></message>
<message><source>The probability that the peak load is not met</source><translation>احتمال ألا يُلبّى حمل الذروة</translation></message>
<message><source>The probability times what is lost over the period</source><translation>الاحتمال مضروبًا في ما يُفقد خلال الفترة</translation></message>
<message><source>The profile '{1}' has one year, which is used for all {2:n}</source><translation>المنحنى «{1}» لسنة واحدة، وتُستخدم لكل السنوات وعددها {2}</translation></message>
<message><source>The profile '{1}' has {2:n} hours, so the sums are for those, not for a year</source><translation>عدد ساعات المنحنى «{1}» هو {2}، فالمجاميع عنها لا عن سنة</translation></message>
<message><source>The profile '{1}' is short: it has {2:n} hours, and '{3}' has {4:n}</source><translation>المنحنى «{1}» قصير: عدد ساعاته {2}، وفي «{3}» {4}</translation></message>
<message><source>The profile '{1}' is short: {2}</source><translation>المنحنى «{1}» قصير: {2}</translation></message>
<message><source>The profile covers {1:n} h</source><translation>يغطي المنحنى {1} ساعة</translation></message>
<message><source>The profile has no dates, so it is taken to begin on a Monday, 1 January</source><translation>المنحنى بلا تواريخ، فافتُرض أنه يبدأ يوم الاثنين 1 يناير</translation></message>
<message><source>The profile has only {1:n} hours, so it is repeated</source><translation>في المنحنى {1} ساعة فقط، فيُكرَّر</translation></message>
<message><source>The profile holds daily peaks only</source><translation>في المنحنى ذروات يومية فقط</translation></message>
<message><source>The profile holds daily peaks only, and so does the typical pattern: use it with load=daily</source><translation>في المنحنى ذروات يومية فقط، وكذلك النمط: استخدمه مع الحمل اليومي (load=daily)</translation></message>
<message><source>The profile of {1} is empty or negative in {2:n} of its hours</source><translation>منحنى {1} فارغ أو سالب في {2} من ساعاته</translation></message>
<message><source>The profiles are short: they have {1:n} hours, and a plan needs a year's</source><translation>المنحنيات قصيرة: عدد ساعاتها {1}، والخطة تحتاج إلى سنة</translation></message>
<message><source>The profiles differ in length: {1}</source><translation>تختلف المنحنيات في الطول: {1}</translation></message>
<message><source>The profiles table has no column '{1}'</source><translation>ليس في جدول المنحنيات عمود «{1}»</translation></message>
<message><source>The profiles table has no values for '{1}'</source><translation>ليس في جدول المنحنيات قيم للمنحنى «{1}»</translation></message>
<message><source>The project has no profile</source><translation>ليس في المشروع منحنى</translation></message>
<message><source>The project's file</source><translation>ملف المشروع</translation></message>
<message><source>The published distribution test system: four feeders and 22 load points</source><translation>نظام اختبار التوزيع المنشور: أربعة مغذيات و22 نقطة حمل</translation></message>
<message><source>The range from the data holds 95 % of the draws</source><translation>يضم المدى الناتج عن البيانات 95% من السحبات</translation></message>
<message><source>The rate a year from the column's state to the row's</source><translation>المعدل السنوي من حالة العمود إلى حالة الصف</translation></message>
<message><source>The rates are for the period from {1}, not for the project's own ({2})</source><translation>المعدلات عن الفترة من {1}، لا عن فترة المشروع ({2})</translation></message>
<message><source>The rates leave out {1} after the history's period</source><translation>تستبعد المعدلات {1} بعد فترة الأرشيف</translation></message>
<message><source>The ratings and impedances that it was given as typical</source><translation>السعات المقننة والمعاوقات التي أُعطيت له بوصفها نمطية</translation></message>
<message><source>The reactance of {1} is missing</source><translation>مفاعلة {1} ناقصة</translation></message>
<message><source>The reactance of {1} is zero or missing, so the flows in its mesh obey the ratings alone</source><translation>مفاعلة {1} صفر أو غير معطاة، لذا تتقيد السريانات في حلقته بالسعات المقننة وحدها</translation></message>
<message><source>The reactances play no part</source><translation>لا دور للمفاعلات</translation></message>
<message><source>The reactive power that it gives</source><translation>القدرة غير الفعالة التي ينتجها</translation></message>
<message><source>The redundancy study weighs it</source><translation>تستخدمه دراسة التكرار الاحتياطي</translation></message>
<message><source>The relative standard error of EENS</source><translation>الخطأ المعياري النسبي لقيمة EENS</translation></message>
<message><source>The relative standard error of EENS at which it stops</source><translation>الخطأ المعياري النسبي لقيمة EENS الذي تتوقف عنده</translation></message>
<message><source>The relative standard error of EENS, when joined</source><translation>الخطأ المعياري النسبي لقيمة EENS عند الربط</translation></message>
<message><source>The relative standard error of the case's energy lost</source><translation>الخطأ المعياري النسبي للطاقة المفقودة في الحالة الأساسية</translation></message>
<message><source>The relgui manual</source><translation>دليل relgui</translation></message>
<message><source>The report's equivalent is {1} units of {2:n} MW, each with an outage rate of {3:n}</source><translation>المكافئ في التقرير وحدات عددها {1} بقدرة {2} MW، معدل خروج كل منها {3}</translation></message>
<message><source>The report's form: this load alone, with each element's normal flow without it taken off its capacity</source><translation>صيغة التقرير: هذا الحمل وحده، مع طرح السريان العادي لكل عنصر بدونه من سعته</translation></message>
<message><source>The rest falls into smaller boxes, which are split in turn, the likeliest first</source><translation>وينقسم الباقي إلى صناديق أصغر تُقسم بدورها، الأرجح أولًا</translation></message>
<message><source>The rest is from overlaps</source><translation>والباقي من التداخلات</translation></message>
<message><source>The result is most sensitive to the {1}</source><translation>أكثر ما تتأثر به النتيجة هو {1}</translation></message>
<message><source>The result is not a true frequency</source><translation>النتيجة ليست تكرارًا حقيقيًا</translation></message>
<message><source>The risk against the months kept free</source><translation>المخاطرة مقابل الشهور الخالية من الصيانة</translation></message>
<message><source>The risk if no unit were ever overhauled</source><translation>المخاطرة لو لم تدخل أي وحدة العمرة</translation></message>
<message><source>The round of the tearing that found it</source><translation>جولة التجزئة التي عثرت عليه</translation></message>
<message><source>The run under way: {1}</source><translation>التشغيل الجاري: {1}</translation></message>
<message><source>The run was stopped</source><translation>أُوقف التشغيل</translation></message>
<message><source>The runs are of different studies, {1} and {2}, whose models differ</source><translation>التشغيلان لدراستين مختلفتين، {1} و{2}، ونموذجاهما مختلفان</translation></message>
<message><source>The same circuits, each with a breaker to either bar</source><translation>الدوائر نفسها، ولكل منها قاطع إلى كل قضيب</translation></message>
<message><source>The same circuits, on a ring of four breakers</source><translation>الدوائر نفسها، على حلقة من أربعة قواطع</translation></message>
<message><source>The same circuits, on two diameters of three breakers</source><translation>الدوائر نفسها، على قطرين بثلاثة قواطع</translation></message>
<message><source>The same circuits, with a section breaker</source><translation>الدوائر نفسها، مع قاطع تقسيم</translation></message>
<message><source>The same for all the parts of one run</source><translation>واحد لكل أجزاء التشغيل الواحد</translation></message>
<message><source>The same on all rows of one disturbance, with the element at fault first</source><translation>واحد في كل صفوف الاضطراب، والعنصر المتسبب أولًا</translation></message>
<message><source>The same states serve every tie capacity</source><translation>تُستخدم الحالات نفسها لكل سعة ربط</translation></message>
<message><source>The same, for each station; or for each bus that is in none</source><translation>المثل لكل محطة؛ أو لكل قضيب ليس في محطة</translation></message>
<message><source>The same, over the yearly peak load</source><translation>المثل، منسوبًا إلى حمل الذروة السنوي</translation></message>
<message><source>The same, with synthetic wind and solar, and a battery</source><translation>النظام نفسه، مع رياح وطاقة شمسية اصطناعية وبطارية</translation></message>
<message><source>The saved runs fill the room that a project has for them</source><translation>ملأت مرات التشغيل المحفوظة المساحة المخصصة لها في المشروع</translation></message>
<message><source>The saving is worked out for the {1:n} largest</source><translation>حُسب الوفر لأكبر {1} منها</translation></message>
<message><source>The savings overlap, so they do not add up</source><translation>الوفورات متداخلة، فلا تُجمع</translation></message>
<message><source>The scenario's figure less the base case's</source><translation>رقم السيناريو مطروحًا منه رقم الحالة الأساسية</translation></message>
<message><source>The scenarios are {1}</source><translation>السيناريوهات هي {1}</translation></message>
<message><source>The schedule is first rescaled to follow the load</source><translation>يُعاد أولًا ضبط البرنامج ليتبع الحمل</translation></message>
<message><source>The schedule would overload {1} for {2} {3}</source><translation>يسبب البرنامج تحميلًا زائدًا على {1} لمدة {2} {3}</translation></message>
<message><source>The scheme is cut into nodes at its breakers and fuses</source><translation>يُقسم المخطط إلى عقد عند قواطعه ومصهراته</translation></message>
<message><source>The scheme lacks {1} of the outage history, whose outages are in no rate: {2}</source><translation>ينقص المخطط {1} من أرشيف الخروج، فلا يدخل خروجها في أي معدل: {2}</translation></message>
<message><source>The scheme's own comes first</source><translation>الأولوية لما في المخطط</translation></message>
<message><source>The second run against the first</source><translation>التشغيل الثاني مقارنًا بالأول</translation></message>
<message><source>The second wire's corners: x y / x y</source><translation>زوايا التوصيلة الثانية: x y / x y</translation></message>
<message><source>The sections of a multi-section line fail one by one, not together</source><translation>تتعطل مقاطع الخط متعدد المقاطع كلٌّ على حدة، لا معًا</translation></message>
<message><source>The sections, with their pages</source><translation>الأقسام مع صفحاتها</translation></message>
<message><source>The sensitivity analysis moves one assumption at a time, and shows what error in the data would do</source><translation>يغيّر تحليل الحساسية افتراضًا واحدًا في كل مرة، ويبيّن أثر الخطأ في البيانات</translation></message>
<message><source>The sequential study counts it</source><translation>تحسبه الدراسة التتابعية</translation></message>
<message><source>The sets are the minimal cuts of the drawing, with every switch closed, and a common mode is one more element</source><translation>المجموعات هي القطوع الصغرى للرسم، وكل المفاتيح مغلقة، والعطل المشترك عنصر إضافي</translation></message>
<message><source>The sets in turn: {1}</source><translation>المجموعات بالترتيب: {1}</translation></message>
<message><source>The share of its time in service at each loading, in percent of its rating</source><translation>نسبة زمن خدمته عند كل تحميل، والتحميل نسبة مئوية من سعته المقننة</translation></message>
<message><source>The share of samples with a deficit is LOLP, with Wilson's 95 % interval</source><translation>نسبة العينات التي فيها عجز هي LOLP، مع فترة ثقة ويلسون 95%</translation></message>
<message><source>The share of the losses of load that last this long</source><translation>نسبة مرات فقد الحمل التي تدوم هذه المدة</translation></message>
<message><source>The share of the time at this percentage of the rating</source><translation>نسبة الزمن عند هذه النسبة المئوية من السعة المقننة</translation></message>
<message><source>The share of the time down</source><translation>نسبة الزمن خارج الخدمة</translation></message>
<message><source>The share of the time in such a state</source><translation>نسبة الزمن في مثل هذه الحالة</translation></message>
<message><source>The share of the time in this state</source><translation>نسبة الزمن في هذه الحالة</translation></message>
<message><source>The share of the time up</source><translation>نسبة الزمن في الخدمة</translation></message>
<message><source>The share that have this size and duration</source><translation>نسبة ما له هذا المقدار وهذه المدة</translation></message>
<message><source>The shares overlap where two elements must be out together</source><translation>تتداخل النسب حيث يلزم خروج عنصرين معًا</translation></message>
<message><source>The sheet has no rows of outages</source><translation>ليس في الورقة صفوف خروج</translation></message>
<message><source>The short-time limit</source><translation>الحد لمدة قصيرة</translation></message>
<message><source>The shorter forced ones make MAIFI</source><translation>وتدخل الاضطرارية الأقصر في MAIFI</translation></message>
<message><source>The shortfall in the worst hour</source><translation>العجز في أسوأ ساعة</translation></message>
<message><source>The slack at bus {1} ({2}) would give {3:n} MW, outside its capacity of 0 to {4:n} MW</source><translation>سيعطي قضيب الاتزان {1} ({2}) {3} MW، خارج قدرته من 0 إلى {4} MW</translation></message>
<message><source>The slack is not at {1}, as marked: it has no running unit, or its island has a larger slack</source><translation>قضيب الاتزان ليس عند {1} كما حُدد: فليس عليه وحدة عاملة، أو في جزيرته قضيب اتزان أكبر</translation></message>
<message><source>The smallest that reads well</source><translation>أصغر مقاس مقروء</translation></message>
<message><source>The split is sampled, and is no closer than the total</source><translation>التقسيم مقدَّر بالمعاينة، وليس أدق من الإجمالي</translation></message>
<message><source>The spread between the seeds gives each figure and each difference its 95 % interval</source><translation>يعطي التفاوت بين البذور فترة الثقة 95% لكل رقم ولكل فرق</translation></message>
<message><source>The stamps do not show whether they begin or end their hours</source><translation>لا تبين الأوقات أهي بداية ساعاتها أم نهايتها</translation></message>
<message><source>The stamps' time zone is ignored: the clock is taken as it is written</source><translation>أُهملت المنطقة الزمنية: يؤخذ الوقت كما كُتب</translation></message>
<message><source>The standard deviation of the available capacity</source><translation>الانحراف المعياري للقدرة المتاحة</translation></message>
<message><source>The standard test system: 32 units and 24 buses</source><translation>نظام الاختبار القياسي: 32 وحدة و24 قضيبًا</translation></message>
<message><source>The start and end are right</source><translation>البداية والنهاية صحيحتان</translation></message>
<message><source>The start that adds the least risk</source><translation>البداية التي تضيف أقل مخاطرة</translation></message>
<message><source>The states left out hold {1:n} % of the time, so the indices are lower bounds</source><translation>تشغل الحالات المتروكة {1} % من الزمن، فالمؤشرات حدود دنيا</translation></message>
<message><source>The states of {1} add up to {2:n}, not to 1</source><translation>مجموع حالات {1} هو {2}، وليس 1</translation></message>
<message><source>The station that it stands in</source><translation>المحطة التي يقع فيها</translation></message>
<message><source>The station {1} has no {2}</source><translation>ليس في المحطة {1} {2}</translation></message>
<message><source>The step of the trend</source><translation>خطوة الاتجاه</translation></message>
<message><source>The studies are: {1}</source><translation>الدراسات هي: {1}</translation></message>
<message><source>The study could not run</source><translation>تعذر تشغيل الدراسة</translation></message>
<message><source>The study {1} has no setting '{2}'</source><translation>ليس في الدراسة {1} إعداد «{2}»</translation></message>
<message><source>The study {1} runs on every scenario, so none can be named</source><translation>تعمل الدراسة {1} على كل السيناريوهات، فلا يمكن تحديد واحد</translation></message>
<message><source>The sums over the listed cut sets stand beside them; these are upper bounds only when every minimal cut is listed</source><translation>وبجانبهما المجاميع على مجموعات القطع المدرجة؛ ولا تكون حدودًا عليا إلا إذا أُدرجت كل مجموعات القطع الدنيا</translation></message>
<message><source>The supply is sets in series, and each set is m equal units in parallel, any one of which can carry the load</source><translation>التغذية مجموعات على التوالي، وكل مجموعة m وحدة متماثلة على التوازي، تكفي أي منها للحمل</translation></message>
<message><source>The supply of {1} is not sets in series: {2}</source><translation>تغذية {1} ليست مجموعات على التوالي: {2}</translation></message>
<message><source>The switching interrupts {1}</source><translation>تقطع المناورة التغذية عن {1}</translation></message>
<message><source>The switching time, or the repair time</source><translation>زمن المناورة، أو زمن الإصلاح</translation></message>
<message><source>The system's figures do not depend on that</source><translation>لا تتوقف أرقام النظام على ذلك</translation></message>
<message><source>The system-wide data must end with 0 before the buses</source><translation>يجب أن تنتهي بيانات النظام العامة بالرقم 0 قبل القضبان</translation></message>
<message><source>The table '{1}' appears twice</source><translation>الجدول «{1}» مكرر</translation></message>
<message><source>The table '{1}' needs at least {2:n} columns of numbers</source><translation>يحتاج الجدول «{1}» إلى أعمدة أرقام لا يقل عددها عن {2}</translation></message>
<message><source>The table at {1} is not read</source><translation>لم يُقرأ الجدول الذي في {1}</translation></message>
<message><source>The table has no sets</source><translation>ليس في الجدول مجموعات</translation></message>
<message><source>The table that opens on line {1} is not closed</source><translation>الجدول الذي يبدأ في السطر {1} غير مغلق</translation></message>
<message><source>The tables set their indices side by side</source><translation>تعرض الجداول مؤشراتهما جنبًا إلى جنب</translation></message>
<message><source>The tearing lines are drawn as out of service</source><translation>تُرسم خطوط التجزئة كأنها خارج الخدمة</translation></message>
<message><source>The tearing lines that touch this tree: {1}</source><translation>خطوط التجزئة التي تمس هذه الشجرة: {1}</translation></message>
<message><source>The template was not saved</source><translation>لم يُحفظ القالب</translation></message>
<message><source>The template's runs cannot be made</source><translation>يتعذر إجراء تشغيلات القالب</translation></message>
<message><source>The text is damaged or cut short</source><translation>النص تالف أو مبتور</translation></message>
<message><source>The textbook takes out the disconnector alone</source><translation>أما الكتب المرجعية فتُخرج السكينة وحدها</translation></message>
<message><source>The ties cut EENS from {1} to {2}{3}</source><translation>تخفض خطوط الربط الطاقة غير المغذاة EENS من {1} إلى {2}{3}</translation></message>
<message><source>The time of hour 1</source><translation>وقت الساعة 1</translation></message>
<message><source>The time t of the reliability R(t)</source><translation>الزمن t في الموثوقية R(t)</translation></message>
<message><source>The time that the history covers, as year-month-day</source><translation>المدة التي يغطيها الأرشيف، بصيغة سنة-شهر-يوم</translation></message>
<message><source>The times are on the 24-hour clock</source><translation>الأوقات بنظام 24 ساعة</translation></message>
<message><source>The times to failure and to repair are exponential</source><translation>الأزمنة حتى العطل وللإصلاح أسية</translation></message>
<message><source>The transport model has no flows of its own, so loadings and overloads are left out</source><translation>ليس لنموذج النقل سريانات خاصة به، فأُهملت نسب التحميل والتحميل الزائد</translation></message>
<message><source>The true figures do not</source><translation>أما الأرقام الحقيقية فتشملها</translation></message>
<message><source>The true figures take every hour</source><translation>وتأخذ الأرقام الحقيقية كل الساعات</translation></message>
<message><source>The true frequency is of the transport model at the same peak</source><translation>التكرار الحقيقي هو لنموذج النقل عند الذروة نفسها</translation></message>
<message><source>The true value lies in that range 19 times in 20</source><translation>تقع القيمة الحقيقية في ذلك المدى 19 مرة من كل 20</translation></message>
<message><source>The truth lies here</source><translation>تقع الحقيقة هنا</translation></message>
<message><source>The two models of the common headers differ: LOLP is {1:n} by their exact states, and {2:n} by the equivalent units, which keep only the probability of full output</source><translation>يختلف نموذجا المجمّعات المشتركة: LOLP يساوي {1} بحالاتها الدقيقة، و{2} بالوحدات المكافئة التي لا تحفظ إلا احتمال الإنتاج الكامل</translation></message>
<message><source>The two sides differ in size</source><translation>الطرفان مختلفان في الحجم</translation></message>
<message><source>The typical year has the mean of the years' duration curves of daily peaks</source><translation>للسنة النمطية متوسط منحنيات استدامة الذروات اليومية للسنوات</translation></message>
<message><source>The unacceptable states with the most risk</source><translation>الحالات غير المقبولة الأعلى مخاطرة</translation></message>
<message><source>The unavailability Q is the exact probability that no path is whole, over cuts of every order</source><translation>عدم الإتاحية Q هو الاحتمال الدقيق لعدم سلامة أي مسار، على مجموعات القطع من كل الرتب</translation></message>
<message><source>The unavailability is the sum over the states with no supply, and the frequency the flow out of them</source><translation>عدم الإتاحية هو المجموع على الحالات التي بلا تغذية، والتكرار هو معدل الخروج منها</translation></message>
<message><source>The units are placed largest first, each where it adds the least risk, and simulated annealing then improves the plan within the limits</source><translation>توضع الوحدات بدءًا بالأكبر، كلٌّ حيث تضيف أقل مخاطرة، ثم تُحسَّن الخطة بالتلدين المحاكى ضمن القيود</translation></message>
<message><source>The units are scheduled above their capacity at {1}</source><translation>الوحدات مجدولة فوق قدرتها عند {1}</translation></message>
<message><source>The units fail independently, each at its forced outage rate (FOR), and are convolved into a capacity outage probability table (COPT)</source><translation>تتعطل الوحدات مستقلة، كل منها بمعدل خروجها الاضطراري (FOR)، وتُجمع بالالتفاف في جدول احتمالات خروج القدرة (COPT)</translation></message>
<message><source>The units in parallel as drawn</source><translation>الوحدات المتوازية كما في الرسم</translation></message>
<message><source>The units in parallel in the chosen design</source><translation>الوحدات المتوازية في التصميم المختار</translation></message>
<message><source>The units of bus {1} make its virtual line</source><translation>تكوّن وحدات القضيب {1} خطه الافتراضي</translation></message>
<message><source>The units' factors follow IEEE 762: the availability factor (AF) and the forced outage rate (FOR); EAF and EFOR, which count deratings too; and EFORd, over the hours of demand</source><translation>تتبع معاملات الوحدات المعيار IEEE 762، وهي معامل الإتاحية (AF) ومعدل الخروج الاضطراري (FOR)؛ ثم EAF و EFOR اللذان يحسبان خفض القدرة أيضًا؛ ثم EFORd على ساعات الطلب</translation></message>
<message><source>The unsolved come first, and those that break no limit last</source><translation>ما لم يُحل أولًا، وما لا يتجاوز حدًا آخرًا</translation></message>
<message><source>The upper bounds take those to lose all the load</source><translation>وتفترض الحدود العليا أنها تفقد الحمل كله</translation></message>
<message><source>The upper ends of Transmission and Total include {1:n} MWh for the outages left out, as if each lost the whole load</source><translation>يشمل الحدان الأعليان للنقل والإجمالي {1} MWh لحالات الخروج المهملة، كأن كلًّا منها يفقد الحمل كله</translation></message>
<message><source>The upper or left one</source><translation>العلوي أو الأيسر</translation></message>
<message><source>The values have no dates</source><translation>القيم بلا تواريخ</translation></message>
<message><source>The values {1}; the highest is {2:n} per unit, on {3}</source><translation>القيم {1}؛ وأعلاها {2} بالوحدة النسبية، في {3}</translation></message>
<message><source>The verdict is to refuse this outage</source><translation>الحكم هو رفض هذا الخروج</translation></message>
<message><source>The version of the stored form</source><translation>إصدار الصيغة المخزنة</translation></message>
<message><source>The voltage may collapse before anyone can act</source><translation>قد ينهار الجهد قبل أن يتدخل أحد</translation></message>
<message><source>The week of the year in which its overhaul begins</source><translation>أسبوع السنة الذي تبدأ فيه عمرتها</translation></message>
<message><source>The weeks and the months are compared without storage</source><translation>تُقارَن الأسابيع والأشهر دون التخزين</translation></message>
<message><source>The wheel zooms, a drag pans, and a double click shows all</source><translation>العجلة للتكبير، والسحب للتحريك، والنقر المزدوج لعرض الكل</translation></message>
<message><source>The whole sheet is drawn, with a title block</source><translation>تُرسم الورقة كاملة مع جدول العنوان</translation></message>
<message><source>The widest bound is on the unavailability of {1}, {2} plus at most {3:n}</source><translation>أوسع حد هو على عدم إتاحية {1}، وهو {2} بزيادة أقصاها {3}</translation></message>
<message><source>The work adds {1:n} MWh, or {2:n} system minutes</source><translation>يضيف العمل {1} MWh، أي {2} دقيقة نظام</translation></message>
<message><source>The work adds {1:n} to {2:n} system minutes, which is at a limit</source><translation>يضيف العمل من {1} إلى {2} دقيقة نظام، وهذا عند أحد الحدود</translation></message>
<message><source>The work alone is held to the continuous ratings</source><translation>يُقاس العمل وحده بالسعات المستمرة</translation></message>
<message><source>The work alone loads {1} to {2} % of its continuous rating</source><translation>العمل وحده يحمّل {1} إلى {2} % من سعته المستمرة</translation></message>
<message><source>The work alone takes bus {1} to {2:n} pu, outside its limits</source><translation>العمل وحده يجعل جهد القضيب {1} عند {2} pu، خارج حدوده</translation></message>
<message><source>The work begins with the rest sound, so each failure's chance grows from its start, for no longer than the recall time</source><translation>يبدأ العمل وبقية الشبكة سليمة، فينمو احتمال كل عطل من بدايته، لمدة لا تتجاوز زمن الإعادة للخدمة</translation></message>
<message><source>The work itself loses no load</source><translation>لا يفقد العمل نفسه أي حمل</translation></message>
<message><source>The work leaves {1} as an island on {2}</source><translation>يترك العمل {1} جزيرة معزولة تغذيها {2}</translation></message>
<message><source>The work leaves {1} on a single feed, through {2}</source><translation>يترك العمل {1} على تغذية مفردة، عبر {2}</translation></message>
<message><source>The work loses up to {1:n} MW of {2}</source><translation>يفقد العمل ما يصل إلى {1} MW من {2}</translation></message>
<message><source>The work must not delay the restoration</source><translation>يجب ألا يؤخر العمل إعادة التغذية</translation></message>
<message><source>The work takes out all up to the nearest switches, and the operator closes what sheds least</source><translation>يُخرج العمل كل شيء حتى أقرب المفاتيح، ويغلق المشغّل ما يجعل فصل الأحمال أقل ما يمكن</translation></message>
<message><source>The work was not discarded</source><translation>لم يُحذف العمل</translation></message>
<message><source>The work was not found to add any risk</source><translation>لم يتبين أن العمل يضيف مخاطرة</translation></message>
<message><source>The work was not recovered</source><translation>لم يُسترد العمل</translation></message>
<message><source>The worst</source><translation>الأسوأ</translation></message>
<message><source>The worst events</source><translation>أسوأ الأحداث</translation></message>
<message><source>The worst first</source><translation>الأسوأ أولًا</translation></message>
<message><source>The worst in {1}: examples, not forecasts</source><translation>الأسوأ في {1}: أمثلة، لا تنبؤات</translation></message>
<message><source>The worst outcome among the checks</source><translation>أسوأ نتيجة بين الفحوص</translation></message>
<message><source>The worst violation comes first</source><translation>أسوأ مخالفة أولًا</translation></message>
<message><source>The year of building that gives the highest net benefit</source><translation>سنة الإنشاء التي تعطي أعلى صافي منفعة</translation></message>
<message><source>The year that begins here has no load above zero</source><translation>السنة التي تبدأ هنا ليس فيها حمل فوق الصفر</translation></message>
<message><source>The year, {1}, is taken from the name or the title</source><translation>أُخذت السنة، {1}، من الاسم أو العنوان</translation></message>
<message><source>The years ahead</source><translation>السنوات القادمة</translation></message>
<message><source>The years between are interpolated</source><translation>تُستكمل السنوات البينية</translation></message>
<message><source>The {1:n} farthest from the work were tried in DC alone</source><translation>جُرّب أبعد {1} عن العمل بسريان DC وحده</translation></message>
<message><source>The {1:n} worst of {2:n}; the figures count them all</source><translation>أسوأ {1} من {2}؛ والأرقام تحسبها كلها</translation></message>
<message><source>The {1:n} years of '{2}'</source><translation>سنوات «{2}» وعددها {1}</translation></message>
<message><source>The {1} criterion is met</source><translation>معيار {1} متحقق</translation></message>
<message><source>The {1} criterion is not met</source><translation>معيار {1} غير متحقق</translation></message>
<message><source>The {1} flow needs a reactance that is not zero</source><translation>يحتاج سريان {1} إلى مفاعلة لا تساوي صفرًا</translation></message>
<message><source>The {1} from {2} on are left out: past one year, a profile must be whole years</source><translation>أُهمل {1} ابتداءً من {2}: فما زاد على سنة يجب أن يكون سنوات كاملة</translation></message>
<message><source>The {1} has {2}; it {3}</source><translation>{1} فيه {2}؛ وهو {3}</translation></message>
<message><source>Their 95 % intervals are the chi-square ones, which assume a constant rate and exponential repair times</source><translation>فترات الثقة 95% لهما من توزيع مربع كاي، وتفترض معدلًا ثابتًا وأزمنة إصلاح أسية</translation></message>
<message><source>Their exact states, or the report's one equal unit a boiler</source><translation>حالاتها الدقيقة، أو وحدة مكافئة لكل غلاية كما في التقرير</translation></message>
<message><source>Their highest is taken</source><translation>أُخذ أعلاها</translation></message>
<message><source>Their highest, {1:n}, is 1 per unit</source><translation>أعلاها، {1}، يساوي 1 بالوحدة النسبية</translation></message>
<message><source>Their ids, joined by semicolons</source><translation>رموزها، تفصلها فواصل منقوطة</translation></message>
<message><source>Their load counts as lost: {1:n} MWh of the estimate, which the lower ends leave out</source><translation>يُعد حملها مفقودًا: {1} MWh من التقدير، لا تشملها الحدود الدنيا</translation></message>
<message><source>Their mean is taken</source><translation>أُخذ متوسطها</translation></message>
<message><source>Their outages are kept</source><translation>يُحتفظ بحالات خروجها</translation></message>
<message><source>Their probability of {1:n} is in the upper bounds</source><translation>واحتمالها البالغ {1} داخل في الحدود العليا</translation></message>
<message><source>Their share</source><translation>نسبته</translation></message>
<message><source>Their spread gives the intervals</source><translation>تفاوتها يعطي فترات الثقة</translation></message>
<message><source>There are more such rows; the history's table of rows set aside names them all</source><translation>توجد صفوف أخرى مثلها؛ وكلها في جدول الصفوف المستبعَدة بالأرشيف</translation></message>
<message><source>There are no pages with those numbers</source><translation>لا توجد صفحات بهذه الأرقام</translation></message>
<message><source>There are no sets to weigh: {1}</source><translation>لا توجد مجموعات للتقييم: {1}</translation></message>
<message><source>There is a backup, saved at {1}</source><translation>توجد نسخة احتياطية حُفظت في {1}</translation></message>
<message><source>There is a station named {1} already</source><translation>توجد محطة باسم {1} بالفعل</translation></message>
<message><source>There is a template named {1}</source><translation>يوجد قالب باسم {1}</translation></message>
<message><source>There is no '{1}' in buses: it may have been deleted</source><translation>لا يوجد «{1}» في القضبان: ربما حُذف</translation></message>
<message><source>There is no '{1}' in {2}</source><translation>لا يوجد «{1}» في {2}</translation></message>
<message><source>There is no '{1}' in {2}: it may have been deleted</source><translation>لا يوجد «{1}» في {2}: ربما حُذف</translation></message>
<message><source>There is no '{1}': it may have been deleted</source><translation>لا يوجد «{1}»: ربما حُذف</translation></message>
<message><source>There is no busbar on this sheet to add a bay to</source><translation>لا يوجد في هذه الورقة قضيب تضاف إليه خلية</translation></message>
<message><source>There is no demand to meet</source><translation>لا يوجد طلب لتلبيته</translation></message>
<message><source>There is no diagram: the project has changed since this run</source><translation>لا يوجد مخطط: تغير المشروع بعد هذا التشغيل</translation></message>
<message><source>There is no element '{1}'</source><translation>لا يوجد عنصر «{1}»</translation></message>
<message><source>There is no load in service to study</source><translation>لا يوجد حمل في الخدمة لدراسته</translation></message>
<message><source>There is no load or source {1}</source><translation>لا يوجد حمل أو مصدر {1}</translation></message>
<message><source>There is no longer a scenario named {1}</source><translation>لم يعد هناك سيناريو باسم {1}</translation></message>
<message><source>There is no longer an element '{1}'</source><translation>لم يعد هناك عنصر «{1}»</translation></message>
<message><source>There is no part of a diagram on the clipboard</source><translation>لا يوجد جزء من مخطط في الحافظة</translation></message>
<message><source>There is no preview</source><translation>لا توجد معاينة</translation></message>
<message><source>There is no scenario '{1}'</source><translation>لا يوجد سيناريو «{1}»</translation></message>
<message><source>There is no scenario to compare the case with</source><translation>لا يوجد سيناريو تُقارن به الحالة الأساسية</translation></message>
<message><source>There is no source at {1}: {2}, with {3:n} MW, cannot be served</source><translation>لا مصدر عند {1}: تتعذر تغذية {2}، بحمل {3} MW</translation></message>
<message><source>There is no source: {1}, with {2:n} MW, cannot be served</source><translation>لا مصدر: تتعذر تغذية {1}، بحمل {2} MW</translation></message>
<message><source>There is no study '{1}'</source><translation>لا توجد دراسة «{1}»</translation></message>
<message><source>There is no such file or folder</source><translation>لا يوجد ملف أو مجلد بهذا الاسم</translation></message>
<message><source>There is no such file, folder or example</source><translation>لا يوجد ملف أو مجلد أو مثال بهذا الاسم</translation></message>
<message><source>There is no unit in service</source><translation>لا توجد وحدة في الخدمة</translation></message>
<message><source>There is no unsaved work to recover</source><translation>لا يوجد عمل غير محفوظ لاسترداده</translation></message>
<message><source>There is no wire here to put it in</source><translation>لا توجد هنا توصيلة يوضع فيها</translation></message>
<message><source>There is no {1} '{2}'</source><translation>لا يوجد {1} «{2}»</translation></message>
<message><source>These DC links are rated both ways at the larger of Pmin and Pmax</source><translation>سعة وصلات التيار المستمر هذه في الاتجاهين هي الأكبر من Pmin و Pmax</translation></message>
<message><source>These DC links have no rating in the file, and are rated at their schedule</source><translation>لا سعة في الملف لوصلات التيار المستمر هذه، فأُخذ نقلها المجدول سعةً لها</translation></message>
<message><source>These DC links have no scheduled transfer, and carry nothing: {1}</source><translation>لا نقل مجدول لوصلات التيار المستمر هذه، فلا تحمل شيئًا: {1}</translation></message>
<message><source>These are joined already</source><translation>هما موصَّلان بالفعل</translation></message>
<message><source>These are sums over {1:n} hours</source><translation>هذه مجاميع على مدى {1} ساعة</translation></message>
<message><source>These are the exact connectivity figures</source><translation>هذه أرقام الاتصال الدقيقة</translation></message>
<message><source>These are the first that differ</source><translation>هذه أولى الحالات المختلفة</translation></message>
<message><source>These dates are turned back</source><translation>أُعيدت هذه التواريخ إلى أصلها</translation></message>
<message><source>These fields are not read</source><translation>لا تُقرأ هذه الحقول</translation></message>
<message><source>These figures are approximate</source><translation>هذه الأرقام تقريبية</translation></message>
<message><source>These tables do not fit side by side</source><translation>لا يمكن ضم هذه الجداول جنبًا إلى جنب</translation></message>
<message><source>These values are no MW</source><translation>هذه القيم ليست بوحدة MW</translation></message>
<message><source>These went out at the same moment</source><translation>خرجت هذه العناصر في اللحظة نفسها</translation></message>
<message><source>They are added up; if it is one loss, keep it on one row</source><translation>وقد جُمعت؛ فإن كان فقدًا واحدًا فأبقه في صف واحد</translation></message>
<message><source>They are among the events too</source><translation>وهي مدرجة ضمن الأحداث أيضًا</translation></message>
<message><source>They are counted apart</source><translation>حُسبت منفصلة</translation></message>
<message><source>They are in no figure; each has its reason</source><translation>لا تدخل في أي رقم؛ ولكل منها سببه</translation></message>
<message><source>They are put right</source><translation>وقد صُححت</translation></message>
<message><source>They are ranked by what they shed</source><translation>رُتبت حسب ما تفصله من حمل</translation></message>
<message><source>They are taken in order, from 1 January at 00:00</source><translation>تؤخذ بالترتيب، من 1 يناير الساعة 00:00</translation></message>
<message><source>They are taken to begin them</source><translation>عُدَّت بدايتها</translation></message>
<message><source>They are used, and the forced outage rate is not</source><translation>وهما المستخدمان، دون معدل الخروج الاضطراري</translation></message>
<message><source>They begin at {1}{2}</source><translation>تبدأ في {1}{2}</translation></message>
<message><source>They come less and less often</source><translation>يتناقص تكرارها</translation></message>
<message><source>They come less and more often</source><translation>يتناقص تكرارها ثم يتزايد</translation></message>
<message><source>They come more and less often</source><translation>يتزايد تكرارها ثم يتناقص</translation></message>
<message><source>They come more and more often</source><translation>يتزايد تكرارها</translation></message>
<message><source>They count as lost</source><translation>تُعد مفقودة</translation></message>
<message><source>They give their share, {1:n} of {2:n} MW, with a chance of {3:n}</source><translation>تعطي نصيبها، {1} من {2} MW، باحتمال {3}</translation></message>
<message><source>They have no index in common</source><translation>لا مؤشر مشترك بينهما</translation></message>
<message><source>They may lack memory</source><translation>ربما لا تكفيها الذاكرة</translation></message>
<message><source>They narrow the interval about {1:n} times</source><translation>تضيّق الفترة نحو {1} مرة</translation></message>
<message><source>They touch, overlap or close another row</source><translation>تلاصق صفًا آخر أو تتداخل معه أو تغلقه</translation></message>
<message><source>This 'if' cannot be followed</source><translation>لا يمكن تتبع جملة if هذه</translation></message>
<message><source>This DC line cannot carry {1:n} MW at {2:n} kV</source><translation>لا يستطيع خط التيار المستمر هذا حمل {1} MW عند {2} kV</translation></message>
<message><source>This arithmetic on whole tables cannot be followed</source><translation>لا يمكن تتبع هذه العملية الحسابية على جداول كاملة</translation></message>
<message><source>This bay has no other bar to go to</source><translation>ليس لهذه الخلية قضيب آخر تُنقل إليه</translation></message>
<message><source>This cannot be undone</source><translation>لا يمكن التراجع عن ذلك</translation></message>
<message><source>This cell must be filled in</source><translation>يجب ملء هذه الخانة</translation></message>
<message><source>This column appears twice</source><translation>هذا العمود مكرر</translation></message>
<message><source>This column holds fractions, not percent</source><translation>يحوي هذا العمود كسورًا، لا نسبًا مئوية</translation></message>
<message><source>This column is not in percent</source><translation>هذا العمود ليس بالنسبة المئوية</translation></message>
<message><source>This column must be in {1}</source><translation>يجب أن يكون هذا العمود بوحدة {1}</translation></message>
<message><source>This demand is negative</source><translation>هذا الطلب سالب</translation></message>
<message><source>This drive cannot hold the project's lock</source><translation>لا يستطيع محرك الأقراص هذا الاحتفاظ بقفل المشروع</translation></message>
<message><source>This end is connected to nothing</source><translation>هذا الطرف غير موصَّل بشيء</translation></message>
<message><source>This exceeds the unit's {1:n} MW</source><translation>يتجاوز هذا قدرة الوحدة البالغة {1} MW</translation></message>
<message><source>This file holds no outage data, so its {1} never fail</source><translation>لا يحوي هذا الملف بيانات خروج، فعناصره ({1}) لا تتعطل</translation></message>
<message><source>This file or its folder is read-only</source><translation>هذا الملف أو مجلده للقراءة فقط</translation></message>
<message><source>This folder holds CSV files</source><translation>في هذا المجلد ملفات CSV</translation></message>
<message><source>This hour is empty ({1:n} in all)</source><translation>هذه الساعة فارغة (المجموع {1})</translation></message>
<message><source>This is RAW version {1}</source><translation>هذا ملف RAW بالإصدار {1}</translation></message>
<message><source>This is a .relgui project or another database, whatever its name says</source><translation>هذا مشروع .relgui أو قاعدة بيانات أخرى، أيًّا كان اسمه</translation></message>
<message><source>This is a PDF, whatever its name says</source><translation>هذا ملف PDF، أيًّا كان اسمه</translation></message>
<message><source>This is a database, but not a relgui project</source><translation>هذه قاعدة بيانات، لكنها ليست مشروع relgui</translation></message>
<message><source>This is a draft, made from the diagram</source><translation>هذه مسودة أُعدت من المخطط</translation></message>
<message><source>This is a fault in relgui, not in your data</source><translation>هذا خلل في relgui وليس في بياناتك</translation></message>
<message><source>This is a folder, not a file</source><translation>هذا مجلد وليس ملفًا</translation></message>
<message><source>This is a log, not a case: it has outages and no buses</source><translation>هذا سجل وليس حالة دراسة: فيه حالات خروج وليس فيه قضبان</translation></message>
<message><source>This is a web page or XML, whatever its name says</source><translation>هذا الملف صفحة ويب أو XML، أيًّا كان اسمه</translation></message>
<message><source>This is a workbook or a zip archive, whatever its name says</source><translation>هذا مصنف أو أرشيف مضغوط، أيًّا كان اسمه</translation></message>
<message><source>This is an old Office file, such as .xls, whatever its name says</source><translation>هذا ملف Office قديم مثل .xls، أيًّا كان اسمه</translation></message>
<message><source>This is case format '{1}'</source><translation>صيغة هذه الحالة «{1}»</translation></message>
<message><source>This is for the scenario {1}, not the base case</source><translation>هذا للسيناريو {1}، لا للحالة الأساسية</translation></message>
<message><source>This is more than the investment</source><translation>هذا أكبر من الاستثمار</translation></message>
<message><source>This is not a MATPOWER case: it has no table 'mpc.bus'</source><translation>هذه ليست حالة MATPOWER: ليس فيها الجدول mpc.bus</translation></message>
<message><source>This is not a PSS/E RAW file, which starts with IC, SBASE, REV</source><translation>هذا ليس ملف PSS/E RAW، الذي يبدأ بالحقول IC, SBASE, REV</translation></message>
<message><source>This is not a case: it has no table named {1}</source><translation>هذه ليست حالة دراسة: ليس فيها جدول باسم {1}</translation></message>
<message><source>This is not a picture that can be read</source><translation>هذه ليست صورة صالحة للقراءة</translation></message>
<message><source>This is not a readable workbook</source><translation>هذا ليس مصنفًا صالحًا للقراءة</translation></message>
<message><source>This is not a relgui project</source><translation>هذا ليس مشروع relgui</translation></message>
<message><source>This is not a text file, though it is named as one</source><translation>هذا ليس ملفًا نصيًا وإن دل اسمه على ذلك</translation></message>
<message><source>This is not a workbook</source><translation>هذا ليس مصنفًا</translation></message>
<message><source>This is the backup</source><translation>هذه هي النسخة الاحتياطية</translation></message>
<message><source>This is the lock that Excel keeps beside an open workbook</source><translation>هذا ملف القفل الذي يضعه Excel بجوار المصنف المفتوح</translation></message>
<message><source>This lies beyond the {1} that are compared</source><translation>يقع هذا بعد مدة المقارنة ({1})</translation></message>
<message><source>This line ends in the middle of a statement</source><translation>ينتهي هذا السطر في منتصف جملة</translation></message>
<message><source>This load has no demand, and counts as 0 MW</source><translation>هذا الحمل بلا طلب، ويُحسب 0 MW</translation></message>
<message><source>This load has no source: nothing in service joins it to an infeed or unit</source><translation>ليس لهذا الحمل مصدر: لا يصله شيء في الخدمة بمصدر تغذية أو وحدة</translation></message>
<message><source>This load has no supply {1}</source><translation>هذا الحمل بلا تغذية {1}</translation></message>
<message><source>This method leaves out storage ({1})</source><translation>تهمل هذه الطريقة التخزين ({1})</translation></message>
<message><source>This method takes outages to be rare, but {1} are out over {2:n} % of the time</source><translation>تفترض هذه الطريقة ندرة الخروج، لكن خروج {1} يتجاوز {2}% من الزمن</translation></message>
<message><source>This method takes outages to be rare, but {1} is out over {2:n} % of the time</source><translation>تفترض هذه الطريقة ندرة الخروج، لكن خروج {1} يتجاوز {2}% من الزمن</translation></message>
<message><source>This moment is left out</source><translation>هذه اللحظة غير داخلة</translation></message>
<message><source>This names a row or column that the table lacks</source><translation>يشير هذا إلى صف أو عمود ليس في الجدول</translation></message>
<message><source>This one reads up to version {1}; please update it</source><translation>يقرأ هذا الإصدار حتى الصيغة {1}؛ يُرجى تحديثه</translation></message>
<message><source>This outage does not end after it starts, so it is left out</source><translation>لا ينتهي هذا الخروج بعد بدايته، فاستُبعد</translation></message>
<message><source>This outage ends before it starts, so the rates leave it out</source><translation>ينتهي هذا الخروج قبل أن يبدأ، فلا يدخل في المعدلات</translation></message>
<message><source>This period</source><translation>هذه الفترة</translation></message>
<message><source>This picture has too much detail for a logo</source><translation>تفاصيل هذه الصورة أكثر مما يحتمله شعار</translation></message>
<message><source>This project is damaged or cut short ({1})</source><translation>هذا المشروع تالف أو مبتور ({1})</translation></message>
<message><source>This project is open in another window</source><translation>هذا المشروع مفتوح في نافذة أخرى</translation></message>
<message><source>This project is open in another window ({1})</source><translation>هذا المشروع مفتوح في نافذة أخرى ({1})</translation></message>
<message><source>This ring has been redrawn, so its place for a new bay cannot be found</source><translation>أُعيد رسم هذه الحلقة، فتعذر إيجاد موضع لخلية جديدة</translation></message>
<message><source>This row adds up the rows above it</source><translation>هذا الصف مجموع الصفوف التي فوقه</translation></message>
<message><source>This row has more cells than the header</source><translation>خانات هذا الصف أكثر من خانات العناوين</translation></message>
<message><source>This row has {1:n} cells, and the others have {2}</source><translation>عدد خانات هذا الصف {1}، وفي غيره {2}</translation></message>
<message><source>This run cannot be kept in the project: it holds a {1}</source><translation>لا يمكن حفظ هذا التشغيل في المشروع: فيه {1}</translation></message>
<message><source>This run has warnings</source><translation>لهذا التشغيل تحذيرات</translation></message>
<message><source>This run is too large to keep in the project</source><translation>هذا التشغيل أكبر من أن يُحفظ في المشروع</translation></message>
<message><source>This saved run is damaged</source><translation>هذا التشغيل المحفوظ تالف</translation></message>
<message><source>This sheet</source><translation>هذه الورقة</translation></message>
<message><source>This station was laid out automatically</source><translation>رُتبت هذه المحطة تلقائيًا</translation></message>
<message><source>This study compares years, so it needs one profile with two or more whole years of load, hourly or as daily peaks</source><translation>تقارن هذه الدراسة بين السنوات، فتحتاج إلى منحنى فيه سنتان كاملتان أو أكثر من الحمل، بالساعة أو بالذروات اليومية</translation></message>
<message><source>This study finds no difference between it and the case</source><translation>لا تجد هذه الدراسة فرقًا بينه وبين الحالة الأساسية</translation></message>
<message><source>This study has no hours, so it does not count on wind or sun: {1}</source><translation>لا ساعات في هذه الدراسة، فلا تعوّل على الرياح ولا الشمس: {1}</translation></message>
<message><source>This study has no network, so it is all the same that {1} is out</source><translation>لا شبكة في هذه الدراسة، فلا أثر لخروج {1}</translation></message>
<message><source>This study leaves out storage ({1})</source><translation>تهمل هذه الدراسة التخزين ({1})</translation></message>
<message><source>This study leaves out the fixed overhaul of {1}</source><translation>لا تأخذ هذه الدراسة في الحساب العمرة المحددة لـ {1}</translation></message>
<message><source>This study leaves out the weather of {1}</source><translation>تهمل هذه الدراسة أثر الطقس على {1}</translation></message>
<message><source>This study needs a failure rate and a repair time, not a forced outage rate</source><translation>تحتاج هذه الدراسة إلى معدل أعطال وزمن إصلاح، لا معدل خروج اضطراري</translation></message>
<message><source>This study needs its capacity: an unlimited source would never fall short</source><translation>تحتاج هذه الدراسة إلى قدرته: المصدر غير المحدود لا يعجز أبدًا</translation></message>
<message><source>This study needs the loads' demand</source><translation>تحتاج هذه الدراسة إلى طلب الأحمال</translation></message>
<message><source>This study needs two areas or more</source><translation>تحتاج هذه الدراسة إلى منطقتين أو أكثر</translation></message>
<message><source>This study takes any one unit to carry the load, but the {1:n} MW of {2} exceeds the rating of {3}</source><translation>تفترض هذه الدراسة أن أي وحدة تكفي للحمل، لكن حمل {2} البالغ {1} MW يتجاوز السعة المقننة في {3}</translation></message>
<message><source>This study takes the units to fail one by one, and cannot count {1}</source><translation>تفترض هذه الدراسة أن الوحدات تتعطل منفردة، ولا تستطيع حساب {1}</translation></message>
<message><source>This table has no times, and is not read</source><translation>هذا الجدول بلا أوقات، فلم يُقرأ</translation></message>
<message><source>This table is too large</source><translation>هذا الجدول أكبر من المسموح</translation></message>
<message><source>This time and {1:n} more come twice or oftener</source><translation>هذا الوقت و{1} غيره تتكرر مرتين أو أكثر</translation></message>
<message><source>This total is left out</source><translation>أُهمل هذا الإجمالي</translation></message>
<message><source>This winding is given in kV, but bus {1} has no base kV</source><translation>هذا الملف معطى بوحدة kV، لكن القضيب {1} ليس له جهد أساس</translation></message>
<message><source>This workbook spans more empty or repeated cells than the limit of {1:n}</source><translation>عدد الخلايا الفارغة أو المكررة التي يمتد عليها هذا المصنف يتجاوز الحد البالغ {1}</translation></message>
<message><source>This workbook unpacks to more than the limit of {1:n} GB</source><translation>حجم هذا المصنف بعد فك ضغطه يتجاوز الحد البالغ {1} غيغابايت</translation></message>
<message><source>This workbook unpacks to {1:n} times its size; the limit is {2:n} times</source><translation>يتضاعف حجم هذا المصنف بعد فك ضغطه {1} مرة، والحد {2} مرة</translation></message>
<message><source>This year</source><translation>السنة الحالية</translation></message>
<message><source>This {1} joins {2:n} kV to {3:n} kV</source><translation>يصل هذا العنصر ({1}) جهد {2} kV بجهد {3} kV</translation></message>
<message><source>This {1} record has the number 0</source><translation>رقم سجل {1} هذا هو 0</translation></message>
<message><source>This {1} record lacks {2}, which has no default</source><translation>ينقص سجل {1} هذا {2}، وليس له قيمة افتراضية</translation></message>
<message><source>Those figures are upper bounds</source><translation>تلك الأرقام حدود عليا</translation></message>
<message><source>Those of its interruptions in which some of its demand is met</source><translation>ما يُلبى فيه بعض طلبه من انقطاعاته</translation></message>
<message><source>Those that promise least risk are assessed in the same way, and none that would be refused is offered</source><translation>تُقيَّم أقلها مخاطرةً بالطريقة نفسها، ولا تُقترح فترة كانت ستُرفض</translation></message>
<message><source>Those that say so</source><translation>التي تذكر ذلك</translation></message>
<message><source>Those to be taken out: ids joined by commas</source><translation>المطلوب إخراجها: رموز تفصلها فواصل</translation></message>
<message><source>Those with none share the remaining load in proportion to their capacity</source><translation>وهي تتقاسم باقي الحمل بنسبة قدراتها</translation></message>
<message><source>Three or more</source><translation>ثلاثة أو أكثر</translation></message>
<message><source>Three stations (synthetic)</source><translation>ثلاث محطات (اصطناعية)</translation></message>
<message><source>Three-winding</source><translation>ثلاثي الملفات</translation></message>
<message><source>Thu</source><translation>الخميس</translation></message>
<message><source>Thursday</source><translation>الخميس</translation></message>
<message><source>Tick at least one run</source><translation>حدد تشغيلًا واحدًا على الأقل</translation></message>
<message><source>Tie</source><translation>خط الربط</translation></message>
<message><source>Tie capacity</source><translation>سعة الربط</translation></message>
<message><source>Ties</source><translation>خطوط الربط</translation></message>
<message><source>Time</source><translation>الزمن</translation></message>
<message><source>Time (h)</source><translation>الزمن (ساعة)</translation></message>
<message><source>Time above each loading</source><translation>الزمن فوق كل تحميل</translation></message>
<message><source>Time in partial loss</source><translation>زمن الفقد الجزئي</translation></message>
<message><source>Time out</source><translation>زمن الخروج</translation></message>
<message><source>Time overloaded</source><translation>زمن التحميل الزائد</translation></message>
<message><source>Time overloaded, by branch</source><translation>زمن التحميل الزائد حسب الفرع</translation></message>
<message><source>Time short of demand</source><translation>زمن العجز عن الطلب</translation></message>
<message><source>Time short of demand, by load</source><translation>زمن العجز عن الطلب حسب الحمل</translation></message>
<message><source>Time to isolate it and restore the rest</source><translation>زمن عزله وإعادة الباقي</translation></message>
<message><source>Times</source><translation>الأوقات</translation></message>
<message><source>Times a branch's length, added to the failure rate</source><translation>يُضرب في طول الفرع ويضاف إلى معدل الأعطال</translation></message>
<message><source>Times a year that its demand is not met</source><translation>مرات عدم تلبية طلبه سنويًا</translation></message>
<message><source>Times from</source><translation>مصدر الأزمنة</translation></message>
<message><source>Times that it went out only with another element</source><translation>مرات خروجه تبعًا لعنصر آخر فقط</translation></message>
<message><source>Title</source><translation>العنوان</translation></message>
<message><source>Title block</source><translation>بيانات العنوان</translation></message>
<message><source>To</source><translation>إلى</translation></message>
<message><source>To add it, give its {1}</source><translation>لإضافته، أدخل {1}</translation></message>
<message><source>To add one, give it another id</source><translation>لإضافة عنصر، أعطه معرّفًا آخر</translation></message>
<message><source>To bring them back after a further failure</source><translation>لإعادتها بعد عطل إضافي</translation></message>
<message><source>To bring them back in an emergency</source><translation>لإعادتها عند الطوارئ</translation></message>
<message><source>To bus</source><translation>إلى القضيب</translation></message>
<message><source>To charge or to discharge</source><translation>للشحن أو التفريغ</translation></message>
<message><source>To check a bus's failure frequency by tearing a small network into parts</source><translation>لمراجعة تكرار انقطاع قضيب بتجزئة شبكة صغيرة</translation></message>
<message><source>To check a hand calculation by nodes and sections</source><translation>لمراجعة حساب يدوي بطريقة العقد والمقاطع</translation></message>
<message><source>To compare each area alone with the areas joined</source><translation>لمقارنة كل منطقة منفردة بالمناطق مترابطة</translation></message>
<message><source>To compare with</source><translation>للمقارنة</translation></message>
<message><source>To find how many units in parallel pay, in a supply of sets in series</source><translation>لإيجاد العدد المجدي من الوحدات المتوازية، في تغذية من مجموعات متوالية</translation></message>
<message><source>To find the outages that overload a branch or shed load</source><translation>لإيجاد حالات الخروج التي تسبب زيادة تحميل فرع أو فصل أحمال</translation></message>
<message><source>To follow the states and transition rates of a small scheme</source><translation>لتتبع حالات مخطط صغير ومعدلات الانتقال بينها</translation></message>
<message><source>To hold the voltage, units pass a reactive limit at bus {1}</source><translation>للحفاظ على الجهد، تتجاوز الوحدات حد القدرة غير الفعالة عند القضيب {1}</translation></message>
<message><source>To keep your changes, save them under another name</source><translation>للاحتفاظ بتغييراتك احفظها باسم آخر</translation></message>
<message><source>To link stations, place a line on the overview and drag its ends onto them</source><translation>لربط المحطات، ضع خطًا في ورقة الشبكة العامة واسحب طرفيه إليها</translation></message>
<message><source>To make a typical load profile from two or more years of readings</source><translation>لإعداد منحنى حمل نموذجي من قراءات سنتين أو أكثر</translation></message>
<message><source>To place the year's overhauls where they add the least risk</source><translation>لوضع عمرات السنة حيث تضيف أقل مخاطرة</translation></message>
<message><source>To reach {1:n} % takes about {2:n} {3}</source><translation>بلوغ {1}% يحتاج إلى نحو {2} {3}</translation></message>
<message><source>To report it, send this log file</source><translation>للإبلاغ عن الخلل أرسل ملف السجل هذا</translation></message>
<message><source>To see how long shortages last and how the years differ, or to check the exact figures</source><translation>لمعرفة مدة العجز واختلاف السنوات، أو لمراجعة الأرقام الدقيقة</translation></message>
<message><source>To see which sets of outages cut a load off, by the layout alone</source><translation>لمعرفة مجموعات الخروج التي تفصل حملاً، بحسب التوصيل وحده</translation></message>
<message><source>To split the risk between generation and transmission</source><translation>لتقسيم المخاطرة بين التوليد والنقل</translation></message>
<message><source>To weigh what each scenario costs against the interruptions that it saves</source><translation>لموازنة تكلفة كل سيناريو بالانقطاعات التي يوفرها</translation></message>
<message><source>Today</source><translation>اليوم</translation></message>
<message><source>Too weak</source><translation>سعة غير كافية</translation></message>
<message><source>Topic</source><translation>الموضوع</translation></message>
<message><source>Tornado chart</source><translation>مخطط الحساسية</translation></message>
<message><source>Total</source><translation>الإجمالي</translation></message>
<message><source>Total load</source><translation>إجمالي الحمل</translation></message>
<message><source>Transformer</source><translation>محول</translation></message>
<message><source>Transformers</source><translation>المحولات</translation></message>
<message><source>Transition rates</source><translation>معدلات الانتقال</translation></message>
<message><source>Transitions</source><translation>الانتقالات</translation></message>
<message><source>Transmission</source><translation>النقل</translation></message>
<message><source>Transmission causes all of the EENS</source><translation>يسبب النقل كل الطاقة غير المغذاة</translation></message>
<message><source>Transmission causes nearly all of the EENS</source><translation>يسبب النقل كل الطاقة غير المغذاة تقريبًا</translation></message>
<message><source>Transmission causes {1:n} % of the EENS</source><translation>يسبب النقل {1} % من الطاقة غير المغذاة</translation></message>
<message><source>Transport obeys the ratings alone</source><translation>يلتزم نموذج النقل بالسعات المقننة فقط</translation></message>
<message><source>Tree</source><translation>الشجرة</translation></message>
<message><source>Trees</source><translation>الأشجار</translation></message>
<message><source>Trend by</source><translation>الاتجاه حسب</translation></message>
<message><source>Tripped</source><translation>المفصول</translation></message>
<message><source>Tripping leaves out storage ({1}): nobody acts</source><translation>يهمل الفصلُ التخزينَ ({1}): فلا أحد يتدخل</translation></message>
<message><source>Trips</source><translation>مرات الفصل</translation></message>
<message><source>True</source><translation>الحقيقي</translation></message>
<message><source>True frequency</source><translation>التكرار الحقيقي</translation></message>
<message><source>True frequency (LOLF)</source><translation>التكرار الحقيقي (LOLF)</translation></message>
<message><source>Try again</source><translation>إعادة المحاولة</translation></message>
<message><source>Tue</source><translation>الثلاثاء</translation></message>
<message><source>Tuesday</source><translation>الثلاثاء</translation></message>
<message><source>Turns</source><translation>الدوران</translation></message>
<message><source>Two areas (synthetic)</source><translation>منطقتان (بيانات اصطناعية)</translation></message>
<message><source>Two breakers stuck</source><translation>فشل قاطعين في الفصل</translation></message>
<message><source>Two circuits, two transformers and six feeders, with four years of synthetic outages</source><translation>دائرتان ومحولان وستة مغذيات، مع حالات خروج اصطناعية لأربع سنوات</translation></message>
<message><source>Two equal elements that form a set then share their states</source><translation>عندئذ يتشارك الحالاتِ كلُّ عنصرين متماثلين يكوّنان مجموعة</translation></message>
<message><source>Two lines and two transformers on one bar</source><translation>خطان ومحولان على قضيب واحد</translation></message>
<message><source>Two sampled figures are within the error when they differ by less than the root of the sum of the squares of their 95 % half-widths, as for independent samples</source><translation>يكون الرقمان المقدَّران بالمعاينة ضمن الخطأ إذا قل فرقهما عن جذر مجموع مربعي نصفي فترتي الثقة 95% لهما، كما في العينات المستقلة</translation></message>
<message><source>Two states: up or down</source><translation>حالتان: تشغيل أو توقف</translation></message>
<message><source>Two weathers</source><translation>حالتا الطقس</translation></message>
<message><source>Type</source><translation>الطراز</translation></message>
<message><source>Type that name into a load's Profile to use it</source><translation>لاستخدامه، اكتب هذا الاسم في خانة «المنحنى» للحمل</translation></message>
<message><source>Type to search</source><translation>اكتب للبحث</translation></message>
<message><source>Type {1}</source><translation>الطراز {1}</translation></message>
<message><source>Typical</source><translation>النمطي</translation></message>
<message><source>Typical figures</source><translation>القيم النمطية</translation></message>
<message><source>Typical outage rates</source><translation>معدلات خروج نمطية</translation></message>
<message><source>Typical outage rates, not this network's own, are used for {1}</source><translation>استُخدمت معدلات خروج نمطية، لا معدلات هذه الشبكة، في {1}</translation></message>
<message><source>Typical peak</source><translation>الذروة النمطية</translation></message>
<message><source>Typical rates</source><translation>معدلات نمطية</translation></message>
<message><source>Typical: assumed</source><translation>نمطي: مفترض</translation></message>
<message><source>U: hours a year without supply</source><translation>ساعات انقطاع التغذية في السنة (U)</translation></message>
<message><source>Unavailability</source><translation>عدم الإتاحية</translation></message>
<message><source>Unavailability by tearing</source><translation>عدم الإتاحية بالتجزئة</translation></message>
<message><source>Unavailability, by tearing and true</source><translation>عدم الإتاحية، بالتجزئة والحقيقي</translation></message>
<message><source>Unavailability, every order</source><translation>عدم الإتاحية، كل الرتب</translation></message>
<message><source>Unclassified</source><translation>غير المصنف</translation></message>
<message><source>Under each, the units and the hour are sampled</source><translation>وفي كل منها تُسحب عينات للوحدات والساعة</translation></message>
<message><source>Under the scheduled dispatch, before any relief, in {1}</source><translation>عند التوليد المجدول، قبل أي معالجة، في {1}</translation></message>
<message><source>Undo</source><translation>تراجع</translation></message>
<message><source>Unearth</source><translation>رفع الأرضي</translation></message>
<message><source>Unique short name, with no comma or semicolon</source><translation>اسم قصير فريد، بلا فاصلة أو فاصلة منقوطة</translation></message>
<message><source>Unit</source><translation>الوحدة</translation></message>
<message><source>Unit data</source><translation>بيانات الوحدات</translation></message>
<message><source>Unit-weeks</source><translation>أسابيع-وحدة</translation></message>
<message><source>Units</source><translation>الوحدات</translation></message>
<message><source>Units and lines</source><translation>الوحدات والخطوط</translation></message>
<message><source>Units are left out of the overall figure, unless the history names nothing else</source><translation>لا تدخل الوحدات في الرقم الإجمالي، إلا إذا لم يذكر الأرشيف غيرها</translation></message>
<message><source>Units fail independently, so a design's availability is Π (1 − qᵐ)</source><translation>تتعطل الوحدات مستقلة، فإتاحية التصميم هي Π (1 − qᵐ)</translation></message>
<message><source>Units in and out</source><translation>الوحدات الداخلة والخارجة</translation></message>
<message><source>Units in each set</source><translation>وحدات كل مجموعة</translation></message>
<message><source>Units in the chosen design</source><translation>وحدات التصميم المختار</translation></message>
<message><source>Units now</source><translation>الوحدات الحالية</translation></message>
<message><source>Units to share out</source><translation>الوحدات المراد توزيعها</translation></message>
<message><source>Units whose name tells no fuel are matched by size</source><translation>الوحدات التي لا يدل اسمها على الوقود تُطابق بالقدرة</translation></message>
<message><source>Units with a profile are not in it</source><translation>لا يشمل الوحدات ذات المنحنيات</translation></message>
<message><source>Units with no schedule share the load that the others leave, in proportion to their capacity</source><translation>تتقاسم الوحدات غير المجدولة ما يتبقى من الحمل بنسبة قدراتها</translation></message>
<message><source>Unknown bus {1:n}</source><translation>قضيب غير معروف {1}</translation></message>
<message><source>Unknown bus {1} in this {2} record</source><translation>قضيب غير معروف {1} في سجل {2} هذا</translation></message>
<message><source>Unknown column: it is kept, but no study reads it</source><translation>عمود غير معروف: يُحتفظ به ولا تقرؤه أي دراسة</translation></message>
<message><source>Unknown table: it is kept, but no study reads it</source><translation>جدول غير معروف: يُحتفظ به ولا تقرؤه أي دراسة</translation></message>
<message><source>Unknown {1} '{2}'</source><translation>{1} «{2}» غير معروف</translation></message>
<message><source>Unpin</source><translation>إلغاء التثبيت</translation></message>
<message><source>Unsaved work</source><translation>العمل غير المحفوظ</translation></message>
<message><source>Until all are back</source><translation>حتى تعود كلها</translation></message>
<message><source>Untitled</source><translation>بلا عنوان</translation></message>
<message><source>Up</source><translation>التشغيل</translation></message>
<message><source>Up and down times</source><translation>أزمنة التشغيل والتوقف</translation></message>
<message><source>Up/down record</source><translation>سجل التشغيل والتوقف</translation></message>
<message><source>Update relgui to open it</source><translation>حدّث relgui لفتحه</translation></message>
<message><source>Upper</source><translation>العليا</translation></message>
<message><source>Upper bound</source><translation>الحد الأعلى</translation></message>
<message><source>Use a PNG or JPEG</source><translation>استخدم PNG أو JPEG</translation></message>
<message><source>Use a study of the network, or remove the units from those common modes</source><translation>استخدم دراسة للشبكة، أو احذف الوحدات من تلك الأعطال المشتركة</translation></message>
<message><source>Use typical rates</source><translation>استخدام معدلات نمطية</translation></message>
<message><source>Used</source><translation>مستخدم</translation></message>
<message><source>User-defined (GNE) devices are left out, of which the first is</source><translation>أُهملت الأجهزة التي عرّفها المستخدم (GNE)، وأولها</translation></message>
<message><source>Using relgui</source><translation>استخدام relgui</translation></message>
<message><source>VCONV must name a converter whose SETVL is the DC voltage</source><translation>يجب أن يسمّي VCONV مغيّرًا تكون SETVL له جهد التيار المستمر</translation></message>
<message><source>VOLL per kWh, for the loads that have none of their own</source><translation>قيمة الحمل المفقود لكل kWh، للأحمال التي ليس لها قيمة خاصة</translation></message>
<message><source>VSC converter</source><translation>مغيّر VSC</translation></message>
<message><source>Value</source><translation>القيمة</translation></message>
<message><source>Value at the end</source><translation>القيمة في النهاية</translation></message>
<message><source>Value left</source><translation>القيمة المتبقية</translation></message>
<message><source>Value of lost load</source><translation>قيمة الحمل المفقود</translation></message>
<message><source>Variants</source><translation>البدائل</translation></message>
<message><source>Verdict</source><translation>الحكم</translation></message>
<message><source>Version {1} has no more data after its last section</source><translation>ليس في الإصدار {1} بيانات بعد قسمه الأخير</translation></message>
<message><source>Versions 32 to 35 are read: save it as one of those</source><translation>تُقرأ الإصدارات من 32 إلى 35: احفظه بأحدها</translation></message>
<message><source>Virtual line</source><translation>الخط الافتراضي</translation></message>
<message><source>Virtual lines</source><translation>الخطوط الافتراضية</translation></message>
<message><source>Voltage</source><translation>الجهد</translation></message>
<message><source>Voltage (pu)</source><translation>الجهد (pu)</translation></message>
<message><source>Voltage outside its limits at bus {1}</source><translation>الجهد خارج حدوده عند القضيب {1}</translation></message>
<message><source>Voltage set point</source><translation>جهد الضبط</translation></message>
<message><source>Voltages</source><translation>الجهود</translation></message>
<message><source>Voltages out</source><translation>جهود خارج الحدود</translation></message>
<message><source>WINDV, the winding's ratio or voltage, must be above 0</source><translation>يجب أن يكون WINDV، وهو نسبة الملف أو جهده، أكبر من 0</translation></message>
<message><source>WPF, the power factor, is {1:n}</source><translation>معامل القدرة WPF يساوي {1}</translation></message>
<message><source>Wait for it, or stop it</source><translation>انتظرها أو أوقفها</translation></message>
<message><source>Waiting for the workers</source><translation>في انتظار وحدات المعالجة</translation></message>
<message><source>Waiting for {1}</source><translation>في انتظار {1}</translation></message>
<message><source>Warning</source><translation>تحذير</translation></message>
<message><source>Warning: {1}</source><translation>تحذير: {1}</translation></message>
<message><source>Warnings</source><translation>التحذيرات</translation></message>
<message><source>Web page</source><translation>صفحة ويب</translation></message>
<message><source>Wed</source><translation>الأربعاء</translation></message>
<message><source>Wednesday</source><translation>الأربعاء</translation></message>
<message><source>Week</source><translation>الأسبوع</translation></message>
<message><source>Weeks</source><translation>الأسابيع</translation></message>
<message><source>Weeks, such as 1-4, 26, 50-52</source><translation>أسابيع، مثل 1-4, 26, 50-52</translation></message>
<message><source>Weibull</source><translation>ويبل</translation></message>
<message><source>Weight</source><translation>الوزن</translation></message>
<message><source>Weighted by</source><translation>الترجيح حسب</translation></message>
<message><source>Weights SAIFI and SAIDI</source><translation>يُرجَّح به SAIFI و SAIDI</translation></message>
<message><source>What a unit could still give</source><translation>ما بقيت الوحدة قادرة على إنتاجه</translation></message>
<message><source>What are the flows and voltages</source><translation>ما قيم السريان والجهود</translation></message>
<message><source>What are the ties between areas worth</source><translation>ما جدوى خطوط الربط بين المناطق</translation></message>
<message><source>What does an end mean</source><translation>ما معنى النهاية</translation></message>
<message><source>What does {1} give</source><translation>ماذا يعطي {1}</translation></message>
<message><source>What enters the branch less what leaves it</source><translation>ما يدخل الفرع مطروحًا منه ما يخرج منه</translation></message>
<message><source>What every study uses</source><translation>ما تستخدمه كل دراسة</translation></message>
<message><source>What follows when the work leaves a load on one</source><translation>ما يترتب إن ترك العمل حملًا على تغذية واحدة</translation></message>
<message><source>What generation alone would lose is exact, and transmission is what the samples add to it</source><translation>ما يفقده التوليد وحده دقيق، ونصيب النقل هو ما تضيفه العينات إليه</translation></message>
<message><source>What holds for {1}</source><translation>ما الصحيح في {1}</translation></message>
<message><source>What is it</source><translation>ما هو</translation></message>
<message><source>What is left open gives the bounds, between which the truth lies</source><translation>ما يبقى دون تصنيف يعطي الحدين اللذين تقع الحقيقة بينهما</translation></message>
<message><source>What is lost alone, and not when joined</source><translation>ما يُفقد عند الانفراد ولا يُفقد عند الربط</translation></message>
<message><source>What is the unit of {1}</source><translation>ما وحدة {1}</translation></message>
<message><source>What it adds to that</source><translation>ما تضيفه إلى ذلك</translation></message>
<message><source>What it can give</source><translation>ما تستطيع إنتاجه</translation></message>
<message><source>What it costs to build</source><translation>تكلفة إنشائه</translation></message>
<message><source>What it gives from full</source><translation>ما تعطيه من شحن كامل</translation></message>
<message><source>What it said at import, to know it again</source><translation>نصه عند الاستيراد، للتعرف عليه لاحقًا</translation></message>
<message><source>What it saves less what it costs, in present value</source><translation>ما يوفره مطروحًا منه ما يكلفه، بالقيمة الحالية</translation></message>
<message><source>What more would be lost without it</source><translation>ما يزيد من الفقد بدونه</translation></message>
<message><source>What parts the loads that are short from more supply</source><translation>ما يفصل أحمال العجز عن مزيد من التغذية</translation></message>
<message><source>What people call it</source><translation>الاسم المتداول</translation></message>
<message><source>What storage saves in the year is simulated once the plan is made</source><translation>يُحاكى ما يوفره التخزين في السنة بعد وضع الخطة</translation></message>
<message><source>What storage saves, and the spread between years, depend</source><translation>يتوقف ما يوفره التخزين والتفاوت بين السنوات</translation></message>
<message><source>What the cell holds in this scenario</source><translation>قيمة الخانة في هذا السيناريو</translation></message>
<message><source>What the common modes add to the drawn scheme stays in every design</source><translation>ما تضيفه الأعطال المشتركة إلى المخطط المرسوم يبقى في كل تصميم</translation></message>
<message><source>What the cut can still carry</source><translation>ما يزال القطع قادرًا على حمله</translation></message>
<message><source>What the list leaves out, such as three outages at once, is sampled and shown as Higher orders</source><translation>ما تتركه القائمة، كثلاث حالات خروج معًا، يُقدَّر بالعينات ويظهر باسم الرتب العليا</translation></message>
<message><source>What the maximum flow would lose with it</source><translation>ما يفقده أقصى سريان معه</translation></message>
<message><source>What the network adds is estimated by importance sampling: the states that matter are drawn more often than they happen, and weighted back, so the estimate is unbiased</source><translation>ويُقدَّر ما تضيفه الشبكة بالمعاينة حسب الأهمية: تُسحب الحالات المؤثرة أكثر مما تحدث، ثم يُعاد وزنها، فيكون التقدير غير متحيز</translation></message>
<message><source>What the scenarios change</source><translation>ما تغيّره السيناريوهات</translation></message>
<message><source>What the slack bus gives to balance the load</source><translation>ما ينتجه قضيب الاتزان لموازنة الحمل</translation></message>
<message><source>What the station can give</source><translation>ما تستطيع المحطة إنتاجه</translation></message>
<message><source>What the sums are over</source><translation>المدة التي حُسبت عنها المجاميع</translation></message>
<message><source>What the uncertainty of the log's rates allows</source><translation>ما يسمح به عدم اليقين في معدلات السجل</translation></message>
<message><source>What to write</source><translation>ما يُكتب</translation></message>
<message><source>What was not kept from it is listed under Problems</source><translation>ما لم يُؤخذ منه مدرج في «المشكلات»</translation></message>
<message><source>What was still available</source><translation>ما بقي متاحًا</translation></message>
<message><source>What was unavailable</source><translation>ما كان غير متاح</translation></message>
<message><source>What you do not recover now stays under File, Recover unsaved work</source><translation>ما لا تسترده الآن تجده في قائمة «ملف» تحت «استرداد العمل غير المحفوظ»</translation></message>
<message><source>What you edit now changes this scenario alone</source><translation>ما تعدّله الآن يغيّر هذا السيناريو وحده</translation></message>
<message><source>Wheel to zoom; click a bar for its row</source><translation>العجلة للتكبير؛ انقر شريطًا لعرض صفه</translation></message>
<message><source>When it came back</source><translation>وقت عودته</translation></message>
<message><source>When it ran</source><translation>وقت تشغيله</translation></message>
<message><source>When it went out</source><translation>وقت خروجه</translation></message>
<message><source>When should the units be maintained</source><translation>متى تُجرى صيانة الوحدات</translation></message>
<message><source>When the elements are back in service</source><translation>وقت عودة العناصر إلى الخدمة</translation></message>
<message><source>When they are back</source><translation>وقت عودتها</translation></message>
<message><source>When they go out</source><translation>وقت خروجها</translation></message>
<message><source>Where a figure has a range, the true value lies inside it</source><translation>إن كان للرقم مدى، فالقيمة الحقيقية داخله</translation></message>
<message><source>Where its figures come from</source><translation>مصدر أرقامه</translation></message>
<message><source>Where several are short, the total lost is the least; then the largest share of a shortfall that goes unmet is as small as can be, and then the next</source><translation>عند عجز عدة مناطق، يُصغَّر إجمالي الفقد؛ ثم تُصغَّر أكبر نسبة عجز غير مغطى قدر الإمكان، ثم التي تليها</translation></message>
<message><source>Where that leaves a choice, the load with the lowest value of lost load (VOLL) goes first; a load with none counts at the others' mean</source><translation>وعند وجود خيار يُفصل أولًا الحمل الأدنى في قيمة الحمل المفقود (VOLL)؛ والحمل الذي لا قيمة له يُحسب بمتوسط غيره</translation></message>
<message><source>Where the figures come from</source><translation>مصدر الأرقام</translation></message>
<message><source>Where there is storage, or the length of interruptions and overloads matters</source><translation>عند وجود تخزين، أو حين تهم مدة الانقطاعات وزيادات التحميل</translation></message>
<message><source>Where to spend</source><translation>أولويات الإنفاق</translation></message>
<message><source>Where to spend gives each element's improvement potential: what would be saved if it alone never failed</source><translation>تعطي أولويات الإنفاق إمكان التحسين لكل عنصر: ما يُوفَّر لو لم يتعطل هو وحده أبدًا</translation></message>
<message><source>Whether it pays is within the error: its net benefit is {1}</source><translation>جدواه ضمن حدود الخطأ: صافي منفعته {1}</translation></message>
<message><source>Whether the risk is within what the settings allow</source><translation>هل المخاطرة ضمن ما تسمح به الإعدادات</translation></message>
<message><source>Which</source><translation>أيها</translation></message>
<message><source>Which column gives the kind</source><translation>أي عمود يعطي النوع</translation></message>
<message><source>Which column holds the element</source><translation>أي عمود يحمل العنصر</translation></message>
<message><source>Which columns hold the start and the end</source><translation>أي الأعمدة تحمل البداية والنهاية</translation></message>
<message><source>Which columns hold what</source><translation>ماذا يحوي كل عمود</translation></message>
<message><source>Which does</source><translation>فأيها يحملها</translation></message>
<message><source>Which holds the new state</source><translation>أيها يحمل الحالة الجديدة</translation></message>
<message><source>Which investment pays</source><translation>أي استثمار يجدي</translation></message>
<message><source>Which is it</source><translation>فما المقصود</translation></message>
<message><source>Which is right</source><translation>أيهما الصحيح</translation></message>
<message><source>Which is the date order</source><translation>ما ترتيب التاريخ</translation></message>
<message><source>Which of the simulated years</source><translation>أي سنة من سنوات المحاكاة</translation></message>
<message><source>Which outages are planned</source><translation>أي حالات الخروج مبرمجة</translation></message>
<message><source>Whose loss is it</source><translation>لمن هذا الفقد</translation></message>
<message><source>Whose sheet it is on</source><translation>المحطة التي يقع في ورقتها</translation></message>
<message><source>Whose supply is weighed</source><translation>الذي تُقيَّم تغذيته</translation></message>
<message><source>Whose virtual line it starts with</source><translation>الذي يبدأ بخطه الافتراضي</translation></message>
<message><source>Why it is no failure of this period</source><translation>سبب عدم عدّه عطلًا في هذه الفترة</translation></message>
<message><source>Wind</source><translation>رياح</translation></message>
<message><source>Wind and solar plants give what their profiles allow in the hour of highest demand</source><translation>تعطي محطات الرياح والشمس ما تسمح به منحنياتها في ساعة أعلى طلب</translation></message>
<message><source>Wind and solar plants have no typical rate, and never fail</source><translation>ليس لمحطات الرياح والشمس معدل نمطي، فلا تتعطل</translation></message>
<message><source>Wind farm</source><translation>مزرعة رياح</translation></message>
<message><source>Wind or solar</source><translation>رياح أو شمسي</translation></message>
<message><source>Wiring and profiles are not listed</source><translation>لا تُدرج التوصيلات والمنحنيات</translation></message>
<message><source>With CZ 3, the load loss R{1} exceeds the impedance X{2}</source><translation>عند CZ 3، فقد الحمل R{1} يتجاوز المعاوقة X{2}</translation></message>
<message><source>With a perfect network</source><translation>مع شبكة مثالية</translation></message>
<message><source>With a shortfall</source><translation>مع وجود عجز</translation></message>
<message><source>With a voltage violation</source><translation>مع تجاوز للجهد</translation></message>
<message><source>With an overload</source><translation>مع تحميل زائد</translation></message>
<message><source>With another</source><translation>مع غيره</translation></message>
<message><source>With both spells given, branches fail by their adverse share</source><translation>عند إدخال الفترتين، تتعطل الفروع وفق نسبة الطقس السيئ لها</translation></message>
<message><source>With commitment, the available units run in merit order until they cover the hour's load and the reserve</source><translation>مع جدولة الوحدات، تعمل الوحدات المتاحة حسب أولوية التشغيل حتى تغطي حمل الساعة والاحتياطي</translation></message>
<message><source>With conditions</source><translation>بشروط</translation></message>
<message><source>With every rate at its best estimate</source><translation>مع كل معدل عند أفضل تقدير له</translation></message>
<message><source>With it the history would pass the limit of {1:n} rows</source><translation>بإضافته يتجاوز عدد صفوف السجل الحد البالغ {1}</translation></message>
<message><source>With load shed</source><translation>مع فصل أحمال</translation></message>
<message><source>With no AC solution</source><translation>بلا حل AC</translation></message>
<message><source>With no cost given, these count as free: {1}</source><translation>لعدم ذكر تكلفة، تُعد هذه مجانية: {1}</translation></message>
<message><source>With no cost per kWh, these loads' losses count as free: {1}</source><translation>لعدم ذكر تكلفة لكل kWh، يُعد فقد هذه الأحمال بلا تكلفة: {1}</translation></message>
<message><source>With no dates, no other outage is counted</source><translation>دون تواريخ لا يُحسب أي فصل آخر</translation></message>
<message><source>With no kind</source><translation>بلا نوع</translation></message>
<message><source>With no maintenance</source><translation>بدون صيانة</translation></message>
<message><source>With no merit order, {1} will be committed after any that have one, the largest first</source><translation>لعدم وجود أولوية تشغيل، تُشغَّل {1} بعد كل ما له أولوية، الأكبر أولًا</translation></message>
<message><source>With no outage rate, {1} of {2} cannot fail</source><translation>دون معدل خروج، لا يتعطل {1} من {2}</translation></message>
<message><source>With no plan, it is best to keep {1} free of maintenance</source><translation>دون خطة، الأفضل إخلاء {1} من الصيانة</translation></message>
<message><source>With no price, these cost nothing: {1}</source><translation>هذه بلا سعر، فلا تكلف شيئًا: {1}</translation></message>
<message><source>With no profile, it gives the load a duration curve</source><translation>إن لم يكن للحمل منحنى، حُدِّد منه منحنى أمد الحمل</translation></message>
<message><source>With no solution</source><translation>بلا حل</translation></message>
<message><source>With no supply, or too little</source><translation>بلا تغذية، أو بتغذية غير كافية</translation></message>
<message><source>With no terminal record, these are put on their bus's main node</source><translation>لعدم وجود سجل أطراف، وُضعت هذه على العقدة الرئيسية لقضيبها</translation></message>
<message><source>With no tie</source><translation>دون ربط</translation></message>
<message><source>With no voltage given, {1:n} kV is assumed</source><translation>لعدم ذكر الجهد، افتُرض {1} kV</translation></message>
<message><source>With none marked, the one out longest is</source><translation>إن لم يُحدَّد عنصر فالمتسبب أطولها خروجًا</translation></message>
<message><source>With none, the feeders leave the higher voltage</source><translation>بدونها تخرج المغذيات من الجهد الأعلى</translation></message>
<message><source>With nothing failed, the scheduled dispatch overloads {1} at the peak</source><translation>دون أي عطل، يسبب التوليد المجدول تحميلًا زائدًا على {1} عند الذروة</translation></message>
<message><source>With nothing failed, {1:n} MW of {2} is not served at the peak</source><translation>دون أي عطل، لا يُغذى {1} MW من {2} عند الذروة</translation></message>
<message><source>With nothing failed, {1:n} MW of {2} is not served at the peak: {3}</source><translation>دون أي عطل، لا يُغذى {1} MW من {2} عند الذروة: {3}</translation></message>
<message><source>With nothing failed, {1}</source><translation>دون أي عطل، {1}</translation></message>
<message><source>With nothing out</source><translation>دون أي خروج</translation></message>
<message><source>With storage, each index is that exact one times the share that the stores leave in simulated years</source><translation>مع التخزين، يكون كل مؤشر هو ذلك المؤشر الدقيق مضروبًا في النسبة التي تُبقيها وحدات التخزين في السنوات المحاكاة</translation></message>
<message><source>With the breaker between stuck</source><translation>مع فشل القاطع بينهما في الفصل</translation></message>
<message><source>With the feeds held for it in series</source><translation>مع المسارات المعلَّقة له على التوالي</translation></message>
<message><source>With the network alone, every unit stays in service</source><translation>مع الشبكة وحدها، تبقى كل الوحدات في الخدمة</translation></message>
<message><source>With the scenario</source><translation>مع السيناريو</translation></message>
<message><source>With the work alone the AC flow has no solution at the scheduled dispatch</source><translation>مع العمل وحده لا يوجد حل لسريان AC عند التوليد المجدول</translation></message>
<message><source>With the work alone the AC flow has no solution: the voltage collapses</source><translation>مع العمل وحده لا يوجد حل لسريان AC: ينهار الجهد</translation></message>
<message><source>With these elements out of service, no source reaches {1}</source><translation>مع خروج هذه العناصر من الخدمة، لا يصل أي مصدر إلى {1}</translation></message>
<message><source>With this empty, it does nothing</source><translation>لا أثر له ما دامت هذه الخانة فارغة</translation></message>
<message><source>With this one assumption lowered</source><translation>مع خفض هذا الافتراض وحده</translation></message>
<message><source>With this one assumption raised</source><translation>مع رفع هذا الافتراض وحده</translation></message>
<message><source>With this schedule</source><translation>بهذا البرنامج</translation></message>
<message><source>With this schedule of {1}, {2} is {3}, against {4} with no maintenance</source><translation>مع هذا الجدول الذي يشمل {1}، تبلغ قيمة {2} ما مقداره {3}، مقابل {4} دون صيانة</translation></message>
<message><source>With tripping, the units keep their schedule, the worst overloaded branch trips, and so on until none is; an island that is short sheds alike</source><translation>مع الفصل، تلتزم الوحدات ببرنامجها، ويُفصل أسوأ الفروع تحميلًا، وهكذا حتى يزول التحميل الزائد؛ والجزيرة التي بها عجز تخفف أحمالها بالتساوي</translation></message>
<message><source>With two breakers stuck</source><translation>مع فشل قاطعين في الفصل</translation></message>
<message><source>With {1} free months</source><translation>بشهور خالية عددها {1}</translation></message>
<message><source>With {1} out</source><translation>مع خروج {1}</translation></message>
<message><source>With {1} out and {2} closed</source><translation>مع خروج {1} وغلق {2}</translation></message>
<message><source>With {1} out and {2} failed</source><translation>مع خروج {1} وعطل {2}</translation></message>
<message><source>With {1} out too</source><translation>مع خروج {1} أيضًا</translation></message>
<message><source>With {1} out, the</source><translation>مع خروج {1}،</translation></message>
<message><source>Withdraw fuse {1}</source><translation>انزع المصهر {1}</translation></message>
<message><source>Within its range, the net benefit changes sign</source><translation>وضمن مداه تتغير إشارة صافي المنفعة</translation></message>
<message><source>Within the error</source><translation>ضمن الخطأ</translation></message>
<message><source>Without major event days</source><translation>بدون أيام الأحداث الكبرى</translation></message>
<message><source>Without storage, EENS would be {1}</source><translation>دون تخزين تبلغ الطاقة غير المغذاة {1}</translation></message>
<message><source>Without storage, LOLE would be {1} and EENS {2}</source><translation>دون تخزين يبلغ توقع فقد الحمل {1} والطاقة غير المغذاة {2}</translation></message>
<message><source>Without supply</source><translation>بلا تغذية</translation></message>
<message><source>Without supply: {1}</source><translation>بلا تغذية: {1}</translation></message>
<message><source>Without the units</source><translation>بدون الوحدات</translation></message>
<message><source>Without this it never happens</source><translation>بدون هذا لا يحدث أبدًا</translation></message>
<message><source>Without this the outage is left out of the calendar and of every request</source><translation>بدون هذا يُستبعد الخروج من التقويم ومن كل طلب</translation></message>
<message><source>Word</source><translation>الكلمة</translation></message>
<message><source>Word in the log</source><translation>الكلمة في السجل</translation></message>
<message><source>Work may begin on {1}</source><translation>يمكن بدء العمل على {1}</translation></message>
<message><source>Work never begins during an outage with which it would lose load</source><translation>لا تبدأ الأعمال أثناء خروج يؤدي اجتماعها معه إلى فقد حمل</translation></message>
<message><source>Work on a disconnector takes out its busbar and its bay too</source><translation>العمل على سكينة يُخرج قضيبها وخليتها أيضًا</translation></message>
<message><source>Working out each day's risk</source><translation>جارٍ حساب مخاطرة كل يوم</translation></message>
<message><source>Working out {1}</source><translation>جارٍ حساب {1}</translation></message>
<message><source>Worst losses</source><translation>أسوأ حالات الفقد</translation></message>
<message><source>Worst outage</source><translation>أسوأ خروج</translation></message>
<message><source>Worst sections of {1}</source><translation>أسوأ مقاطع {1}</translation></message>
<message><source>Write it as 14:30</source><translation>اكتبه هكذا 14:30</translation></message>
<message><source>Write it as 2022-03-14, 2022-03, 2022-Q1, 2022 or 'Jul 2021 to Jun 2022', or choose 'latest month' or '{1}'</source><translation>اكتبها هكذا: 2022-03-14 أو 2022-03 أو 2022-Q1 أو 2022 أو 'Jul 2021 to Jun 2022'، أو اختر «آخر شهر» أو «{1}»</translation></message>
<message><source>Write it as 2024-12-31</source><translation>اكتبه هكذا 2024-12-31</translation></message>
<message><source>Write {1} for thousands, or {2}</source><translation>اكتب {1} للآلاف، أو {2}</translation></message>
<message><source>Writing {1}</source><translation>جارٍ كتابة {1}</translation></message>
<message><source>Wrote {1}</source><translation>كُتب {1}</translation></message>
<message><source>X per km</source><translation>المفاعلة لكل km</translation></message>
<message><source>Yards</source><translation>الساحات</translation></message>
<message><source>Year</source><translation>السنة</translation></message>
<message><source>Year (1 is {1})</source><translation>السنة (الأولى هي {1})</translation></message>
<message><source>Year by year</source><translation>سنة بسنة</translation></message>
<message><source>Year of the loads</source><translation>سنة الأحمال</translation></message>
<message><source>Year to date</source><translation>منذ بداية السنة</translation></message>
<message><source>Year {1}</source><translation>السنة {1}</translation></message>
<message><source>Year-month-day and the time</source><translation>سنة-شهر-يوم ثم الوقت</translation></message>
<message><source>Yearly cost</source><translation>التكلفة السنوية</translation></message>
<message><source>Yearly interruption cost</source><translation>تكلفة الانقطاع السنوية</translation></message>
<message><source>Yearly load pattern (correlation)</source><translation>نمط الحمل السنوي (الارتباط)</translation></message>
<message><source>Years</source><translation>السنوات</translation></message>
<message><source>Years ahead</source><translation>السنوات القادمة</translation></message>
<message><source>Years compared</source><translation>سنوات المقارنة</translation></message>
<message><source>Years of loading</source><translation>سنوات التحميل</translation></message>
<message><source>Years, {1}</source><translation>السنوات، {1}</translation></message>
<message><source>Yes: join those that overlap</source><translation>نعم: ضم المتداخل منها</translation></message>
<message><source>You can change this under Names</source><translation>يمكنك تغيير ذلك في «الأسماء»</translation></message>
<message><source>You chose to leave out '{1}' in {2}</source><translation>اخترت استبعاد «{1}» في {2}</translation></message>
<message><source>You chose to leave out the kind '{1}'</source><translation>اخترت استبعاد النوع «{1}»</translation></message>
<message><source>You deleted it from the history</source><translation>حذفته أنت من الأرشيف</translation></message>
<message><source>You stopped it</source><translation>أوقفته أنت</translation></message>
<message><source>You stopped it early</source><translation>أوقفته مبكرًا</translation></message>
<message><source>You stopped it early, after {1}</source><translation>أوقفته مبكرًا، بعد {1}</translation></message>
<message><source>You stopped it early, so no other window is offered</source><translation>أوقفته مبكرًا، فلا تُقترح فترة أخرى</translation></message>
<message><source>You stopped it early, so the added risk is less precise</source><translation>أوقفته مبكرًا، فالمخاطرة المضافة أقل دقة</translation></message>
<message><source>You stopped it early, {1}</source><translation>أوقفته مبكرًا، {1}</translation></message>
<message><source>You stopped the search; this is its best so far</source><translation>أوقفت البحث؛ وهذا أفضل ما بلغه</translation></message>
<message><source>Your answer changes {1}, which is {2} as it stands</source><translation>ردّك يغيّر {1}، وحالته الآن: {2}</translation></message>
<message><source>Your columns</source><translation>أعمدتك</translation></message>
<message><source>Your conclusion, printed on the summary page</source><translation>خلاصتك، تُطبع في صفحة الملخص</translation></message>
<message><source>Your unsaved work was kept</source><translation>عملك غير المحفوظ لم يضِع</translation></message>
<message><source>Your work is recovered</source><translation>استُرد عملك</translation></message>
<message><source>Your work is still open: save it, and go on</source><translation>عملك ما زال مفتوحًا: احفظه ثم تابع</translation></message>
<message><source>Zero, here first: {1}</source><translation>قيم صفرية، أولها هنا: {1}</translation></message>
<message><source>Zeros are kept; empty the cells if they stand for missing readings</source><translation>يُحتفظ بالأصفار؛ أفرغ الخانات إن كانت تعني قراءات مفقودة</translation></message>
<message><source>Zoo&amp;m in</source><translation>تكبير</translation></message>
<message><source>Zoom &amp;out</source><translation>تصغير</translation></message>
<message><source>Zoom in</source><translation>تكبير</translation></message>
<message><source>Zoom out</source><translation>تصغير</translation></message>
<message><source>a 23-hour day, as when the clocks go forward</source><translation>يوم من 23 ساعة، كما عند تقديم التوقيت</translation></message>
<message><source>a 25-hour day, as when the clocks go back</source><translation>يوم من 25 ساعة، كما عند تأخير التوقيت</translation></message>
<message><source>a cell holds neither text nor a number</source><translation>إحدى الخلايا ليس فيها نص ولا رقم</translation></message>
<message><source>a cluster needs the package distributed, which is relgui's extra 'cluster'</source><translation>يحتاج العنقود الحاسوبي إلى الحزمة distributed، وهي الإضافة «cluster» في relgui</translation></message>
<message><source>a derating</source><translation>خفض قدرة</translation></message>
<message><source>a lower limit, as an outage outlasts the period</source><translation>حد أدنى، لأن خروجًا يمتد بعد الفترة</translation></message>
<message><source>a set has no repair time</source><translation>إحدى المجموعات بلا زمن إصلاح</translation></message>
<message><source>a sheet of your own is unreadable</source><translation>تتعذر قراءة إحدى أوراقك الخاصة</translation></message>
<message><source>a slack outside its capacity</source><translation>قضيب اتزان خارج قدرته</translation></message>
<message><source>a tie has no limit</source><translation>أحد خطوط الربط بلا حد</translation></message>
<message><source>a unit's start also ends a loss, which is not counted</source><translation>بدء تشغيل وحدة ينهي الفقد أيضًا، وهذا غير محسوب</translation></message>
<message><source>a whole number</source><translation>عددًا صحيحًا</translation></message>
<message><source>a year</source><translation>سنويًا</translation></message>
<message><source>about once a year</source><translation>نحو مرة سنويًا</translation></message>
<message><source>about {1} left</source><translation>بقي نحو {1}</translation></message>
<message><source>ac</source><translation>AC</translation></message>
<message><source>adds about {1:n} MWh</source><translation>تضيف نحو {1} MWh</translation></message>
<message><source>adequacy</source><translation>كفاية التوليد</translation></message>
<message><source>adequacy-simulation</source><translation>الكفاية بالمحاكاة</translation></message>
<message><source>after redispatch</source><translation>بعد إعادة التوزيع</translation></message>
<message><source>after {1:n} boxes</source><translation>بعد {1} صندوق</translation></message>
<message><source>after {1}, with {2:n} left open</source><translation>بعد {1}، مع بقاء {2} دون تصنيف</translation></message>
<message><source>all alike</source><translation>كلها سواء</translation></message>
<message><source>all elements</source><translation>كل العناصر</translation></message>
<message><source>all load is served</source><translation>يُغذى كل الحمل</translation></message>
<message><source>all loads</source><translation>كل الأحمال</translation></message>
<message><source>all of it</source><translation>كله</translation></message>
<message><source>allow</source><translation>سماح</translation></message>
<message><source>alone</source><translation>منفردة</translation></message>
<message><source>already in the history</source><translation>موجود في الأرشيف</translation></message>
<message><source>among the {1}</source><translation>بين {1}</translation></message>
<message><source>an empty cell</source><translation>خانة فارغة</translation></message>
<message><source>an hour's outage has no cost</source><translation>ليس لساعة الانقطاع تكلفة</translation></message>
<message><source>an infeed has no limit</source><translation>إحدى نقاط التغذية بلا حد</translation></message>
<message><source>and</source><translation>و</translation></message>
<message><source>and at a precision of {1:n} %</source><translation>وعند دقة {1}%</translation></message>
<message><source>and down from {1}</source><translation>وبانخفاض من {1}</translation></message>
<message><source>and every voltage within its limits</source><translation>وبقاء كل الجهود ضمن حدودها</translation></message>
<message><source>and saves {1} against the present one</source><translation>ويوفر {1} مقارنة بالتصميم الحالي</translation></message>
<message><source>and up from {1}</source><translation>وبارتفاع من {1}</translation></message>
<message><source>and {1:n} more</source><translation>و{1} أخرى</translation></message>
<message><source>and {1}</source><translation>و{1}</translation></message>
<message><source>approved</source><translation>معتمد</translation></message>
<message><source>are percent</source><translation>نسب مئوية</translation></message>
<message><source>area interchanges</source><translation>تبادلات المناطق</translation></message>
<message><source>as entered</source><translation>كما أُدخل</translation></message>
<message><source>as predicted</source><translation>كالمتوقع</translation></message>
<message><source>as studied</source><translation>كما دُرست</translation></message>
<message><source>at a load of {1:n} MW</source><translation>عند حمل {1} MW</translation></message>
<message><source>at bus {1}</source><translation>عند القضيب {1}</translation></message>
<message><source>at least</source><translation>على الأقل</translation></message>
<message><source>at least {1}</source><translation>{1} على الأقل</translation></message>
<message><source>at most {1}</source><translation>{1} على الأكثر</translation></message>
<message><source>at the peak</source><translation>عند الذروة</translation></message>
<message><source>at the peak and in the DC flow</source><translation>عند الذروة وبسريان DC</translation></message>
<message><source>at {1:n} kV</source><translation>بجهد {1} kV</translation></message>
<message><source>at {1}</source><translation>عند {1}</translation></message>
<message><source>automatic</source><translation>تلقائي</translation></message>
<message><source>base</source><translation>الحالة الأساسية</translation></message>
<message><source>base case</source><translation>الحالة الأساسية</translation></message>
<message><source>baseMVA must be one number above 0</source><translation>يجب أن يكون baseMVA رقمًا واحدًا أكبر من 0</translation></message>
<message numerus="yes"><source>bay|bays</source><translation><numerusform>{1} خلية</numerusform><numerusform>{1} خلية</numerusform><numerusform>{1} خلية</numerusform><numerusform>{1} خلايا</numerusform><numerusform>{1} خلية</numerusform><numerusform>{1} خلية</numerusform></translation></message>
<message><source>before: {1}</source><translation>سابقًا: {1}</translation></message>
<message><source>began before the period</source><translation>بدأ قبل الفترة</translation></message>
<message><source>began earlier</source><translation>بدأ قبلها</translation></message>
<message><source>blue planned</source><translation>الأزرق مبرمج</translation></message>
<message><source>boiler</source><translation>غلاية</translation></message>
<message><source>both bounds agree</source><translation>الحدان متطابقان</translation></message>
<message numerus="yes"><source>box|boxes</source><translation><numerusform>{1} صندوق</numerusform><numerusform>{1} صندوق</numerusform><numerusform>{1} صندوق</numerusform><numerusform>{1} صناديق</numerusform><numerusform>{1} صندوق</numerusform><numerusform>{1} صندوق</numerusform></translation></message>
<message><source>breaker</source><translation>قاطع</translation></message>
<message><source>breaker-and-a-half</source><translation>قاطع ونصف</translation></message>
<message><source>bus mvar</source><translation>bus mvar</translation></message>
<message><source>bus {1}</source><translation>القضيب {1}</translation></message>
<message><source>bus {1} is at {2:n} pu</source><translation>جهد القضيب {1} هو {2} pu</translation></message>
<message><source>busbar A</source><translation>القضيب A</translation></message>
<message><source>busbar B</source><translation>القضيب B</translation></message>
<message><source>busbar {1}</source><translation>القضيب {1}</translation></message>
<message><source>buses with data of their own</source><translation>قضبان لكل منها بياناته</translation></message>
<message><source>buses {1}</source><translation>القضبان {1}</translation></message>
<message><source>by a straight line between the values on either side</source><translation>بخط مستقيم بين القيمتين المجاورتين</translation></message>
<message><source>by {1}</source><translation>عبر {1}</translation></message>
<message><source>cable</source><translation>كابل</translation></message>
<message numerus="yes"><source>cause|causes</source><translation><numerusform>{1} سبب</numerusform><numerusform>{1} سبب</numerusform><numerusform>{1} سبب</numerusform><numerusform>{1} أسباب</numerusform><numerusform>{1} سبب</numerusform><numerusform>{1} سبب</numerusform></translation></message>
<message><source>cells that are no numbers</source><translation>خانات ليست أرقامًا</translation></message>
<message><source>characters in a cell</source><translation>حرف في خانة</translation></message>
<message><source>chargeable</source><translation>محتسب</translation></message>
<message><source>cheapest design over its life</source><translation>التصميم الأرخص على مدى عمره</translation></message>
<message><source>column {1}</source><translation>العمود {1}</translation></message>
<message><source>columns, style, kinds, names or causes</source><translation>columns, style, kinds, names or causes</translation></message>
<message><source>common header</source><translation>مجمّع مشترك</translation></message>
<message><source>common mode</source><translation>عطل مشترك</translation></message>
<message><source>composite</source><translation>التوليد والشبكة</translation></message>
<message><source>conditions</source><translation>شروط</translation></message>
<message numerus="yes"><source>condition|conditions</source><translation><numerusform>{1} شرط</numerusform><numerusform>{1} شرط</numerusform><numerusform>{1} شرط</numerusform><numerusform>{1} شروط</numerusform><numerusform>{1} شرط</numerusform><numerusform>{1} شرط</numerusform></translation></message>
<message><source>contingencies</source><translation>حالات الطوارئ</translation></message>
<message><source>corrected by you</source><translation>صححته أنت</translation></message>
<message><source>cost curves (but for the merit order)</source><translation>منحنيات التكلفة (عدا أولوية التشغيل)</translation></message>
<message numerus="yes"><source>crew|crews</source><translation><numerusform>{1} فرقة</numerusform><numerusform>{1} فرقة</numerusform><numerusform>{1} فرقة</numerusform><numerusform>{1} فرق</numerusform><numerusform>{1} فرقة</numerusform><numerusform>{1} فرقة</numerusform></translation></message>
<message><source>cut-sets</source><translation>مجموعات القطع</translation></message>
<message><source>daily</source><translation>يومي</translation></message>
<message><source>date order</source><translation>ترتيب تاريخ</translation></message>
<message><source>day</source><translation>اليوم</translation></message>
<message><source>day and month</source><translation>اليوم والشهر</translation></message>
<message><source>day {1}</source><translation>اليوم {1}</translation></message>
<message><source>days</source><translation>يوم</translation></message>
<message><source>days need the load daily</source><translation>الأيام تحتاج إلى الحمل اليومي</translation></message>
<message numerus="yes"><source>day|days</source><translation><numerusform>{1} يوم</numerusform><numerusform>{1} يوم</numerusform><numerusform>{1} يوم</numerusform><numerusform>{1} أيام</numerusform><numerusform>{1} يوم</numerusform><numerusform>{1} يوم</numerusform></translation></message>
<message><source>dc</source><translation>DC</translation></message>
<message><source>decomposition</source><translation>التفكيك</translation></message>
<message><source>deemed available</source><translation>يُعد متاحًا</translation></message>
<message numerus="yes"><source>derating|deratings</source><translation><numerusform>{1} حالة خفض قدرة</numerusform><numerusform>{1} حالة خفض قدرة</numerusform><numerusform>{1} حالة خفض قدرة</numerusform><numerusform>{1} حالات خفض قدرة</numerusform><numerusform>{1} حالة خفض قدرة</numerusform><numerusform>{1} حالة خفض قدرة</numerusform></translation></message>
<message><source>disconnector</source><translation>سكينة</translation></message>
<message numerus="yes"><source>disturbance|disturbances</source><translation><numerusform>{1} اضطراب</numerusform><numerusform>{1} اضطراب</numerusform><numerusform>{1} اضطراب</numerusform><numerusform>{1} اضطرابات</numerusform><numerusform>{1} اضطراب</numerusform><numerusform>{1} اضطراب</numerusform></translation></message>
<message><source>does not fit</source><translation>لا يلائم</translation></message>
<message><source>done</source><translation>منفَّذ</translation></message>
<message><source>double-breaker</source><translation>قاطع مزدوج</translation></message>
<message><source>double-busbar</source><translation>قضبان مزدوجة</translation></message>
<message><source>down from {1}</source><translation>بانخفاض من {1}</translation></message>
<message><source>drawing</source><translation>الرسم</translation></message>
<message><source>each the mean of readings {1:n} minutes apart</source><translation>كل منها متوسط قراءات بينها {1} دقيقة</translation></message>
<message><source>earlier</source><translation>قبلها</translation></message>
<message><source>element start end kind cause source</source><translation>element start end kind cause source</translation></message>
<message numerus="yes"><source>element|elements</source><translation><numerusform>{1} عنصر</numerusform><numerusform>{1} عنصر</numerusform><numerusform>{1} عنصر</numerusform><numerusform>{1} عناصر</numerusform><numerusform>{1} عنصر</numerusform><numerusform>{1} عنصر</numerusform></translation></message>
<message><source>emergency</source><translation>طوارئ</translation></message>
<message><source>equipment</source><translation>المعدات</translation></message>
<message><source>equipment: cable or joint</source><translation>المعدات: كابل أو وصلة</translation></message>
<message><source>equipment: conductor or tower</source><translation>المعدات: موصل أو برج</translation></message>
<message><source>equipment: connection</source><translation>المعدات: نقاط التوصيل</translation></message>
<message><source>equipment: generating plant</source><translation>المعدات: معدات التوليد</translation></message>
<message><source>equipment: insulation</source><translation>المعدات: العزل</translation></message>
<message><source>equipment: overload</source><translation>المعدات: زيادة الحمل</translation></message>
<message><source>equipment: switchgear</source><translation>المعدات: مهمات الفصل والتوصيل</translation></message>
<message><source>equipment: transformer</source><translation>المعدات: محول</translation></message>
<message><source>equivalent</source><translation>مكافئ</translation></message>
<message numerus="yes"><source>error|errors</source><translation><numerusform>{1} خطأ</numerusform><numerusform>{1} خطأ</numerusform><numerusform>{1} خطأ</numerusform><numerusform>{1} أخطاء</numerusform><numerusform>{1} خطأ</numerusform><numerusform>{1} خطأ</numerusform></translation></message>
<message><source>estimated from the reactance at {1:n} Ω/km</source><translation>مقدَّرة من المفاعلة عند {1} Ω/km</translation></message>
<message numerus="yes"><source>event|events</source><translation><numerusform>{1} حدث</numerusform><numerusform>{1} حدث</numerusform><numerusform>{1} حدث</numerusform><numerusform>{1} أحداث</numerusform><numerusform>{1} حدث</numerusform><numerusform>{1} حدث</numerusform></translation></message>
<message><source>every check passes</source><translation>اجتاز كل الفحوص</translation></message>
<message><source>every load served</source><translation>تغذية كل الأحمال</translation></message>
<message><source>everything</source><translation>كل شيء</translation></message>
<message><source>exact</source><translation>دقيق</translation></message>
<message><source>external</source><translation>سبب خارجي</translation></message>
<message><source>external: animals</source><translation>سبب خارجي: حيوانات وطيور</translation></message>
<message><source>external: fire</source><translation>سبب خارجي: حريق</translation></message>
<message><source>external: supply or fuel</source><translation>سبب خارجي: التغذية أو الوقود</translation></message>
<message><source>external: theft or sabotage</source><translation>سبب خارجي: سرقة أو تخريب</translation></message>
<message><source>external: third party</source><translation>سبب خارجي: بفعل الغير</translation></message>
<message><source>external: trees</source><translation>سبب خارجي: أشجار</translation></message>
<message><source>failure-modes</source><translation>أنماط الأعطال وآثارها</translation></message>
<message numerus="yes"><source>failure|failures</source><translation><numerusform>{1} عطل</numerusform><numerusform>{1} عطل</numerusform><numerusform>{1} عطل</numerusform><numerusform>{1} أعطال</numerusform><numerusform>{1} عطل</numerusform><numerusform>{1} عطل</numerusform></translation></message>
<message><source>fewer</source><translation>أقل</translation></message>
<message><source>fits best</source><translation>الأنسب</translation></message>
<message><source>fixed shunt</source><translation>معوّض توازٍ ثابت</translation></message>
<message><source>for {1}</source><translation>عند {1}</translation></message>
<message><source>forced</source><translation>اضطراري</translation></message>
<message><source>from daily peaks</source><translation>من الذروات اليومية</translation></message>
<message><source>from now</source><translation>من الآن</translation></message>
<message><source>from the same hours {1} {2} {3}</source><translation>من الساعات نفسها على بعد {1} {2} {3}</translation></message>
<message><source>from the same hours {1} {2}s {3}</source><translation>من الساعات نفسها على بعد {1} {2} {3}</translation></message>
<message><source>from {1} with an interruption, {2}</source><translation>من {1} فيها انقطاع، {2}</translation></message>
<message numerus="yes"><source>further contingency|further contingencies</source><translation><numerusform>{1} حالة طوارئ أخرى</numerusform><numerusform>{1} حالة طوارئ أخرى</numerusform><numerusform>{1} حالة طوارئ أخرى</numerusform><numerusform>{1} حالات طوارئ أخرى</numerusform><numerusform>{1} حالة طوارئ أخرى</numerusform><numerusform>{1} حالة طوارئ أخرى</numerusform></translation></message>
<message><source>fuse</source><translation>مصهر</translation></message>
<message><source>generators' least outputs</source><translation>الحدود الدنيا لإنتاج المولدات</translation></message>
<message><source>grey reserve</source><translation>الرمادي احتياطي</translation></message>
<message><source>hardly ever</source><translation>نادرًا جدًا</translation></message>
<message><source>has a number below 1</source><translation>رقمه أقل من 1</translation></message>
<message><source>high</source><translation>مرتفع</translation></message>
<message><source>history</source><translation>الأرشيف</translation></message>
<message><source>history, {1:n} failures</source><translation>الأرشيف، عدد الأعطال {1}</translation></message>
<message><source>hourly</source><translation>بالساعة</translation></message>
<message><source>hours of like load are judged together</source><translation>تُقيَّم الساعات المتقاربة الحمل معًا</translation></message>
<message><source>hours that lack readings</source><translation>ساعات ناقصة القراءات</translation></message>
<message numerus="yes"><source>hour|hours</source><translation><numerusform>{1} ساعة</numerusform><numerusform>{1} ساعة</numerusform><numerusform>{1} ساعة</numerusform><numerusform>{1} ساعات</numerusform><numerusform>{1} ساعة</numerusform><numerusform>{1} ساعة</numerusform></translation></message>
<message><source>human</source><translation>خطأ بشري</translation></message>
<message><source>human: error at work</source><translation>خطأ بشري: أثناء العمل</translation></message>
<message><source>human: switching error</source><translation>خطأ بشري: في المناورة</translation></message>
<message><source>hybrid</source><translation>الهجينة</translation></message>
<message><source>if there is no plan</source><translation>إن لم توجد خطة</translation></message>
<message><source>impedance correction</source><translation>تصحيح المعاوقة</translation></message>
<message><source>in AC it needs a run with the load at its peak</source><translation>في نموذج AC يحتاج إلى تشغيل والحمل عند ذروته</translation></message>
<message><source>in AC the least loss is a local optimum, and is interpolated between load levels</source><translation>في نموذج AC أقل فقد هو حل أمثل محلي، ويُستكمل بين مستويات الحمل</translation></message>
<message><source>in maintenance</source><translation>في الصيانة</translation></message>
<message><source>in present value</source><translation>بالقيمة الحالية</translation></message>
<message><source>in that hour</source><translation>في تلك الساعة</translation></message>
<message><source>in the period</source><translation>في الفترة</translation></message>
<message><source>in {1:n} hours</source><translation>خلال {1} ساعة</translation></message>
<message><source>induction machine</source><translation>آلة حثية</translation></message>
<message><source>infeed</source><translation>تغذية من الشبكة</translation></message>
<message><source>inter-area transfer</source><translation>نقل بين المناطق</translation></message>
<message><source>is given twice</source><translation>مكرر</translation></message>
<message><source>is joined from rows that touch or overlap</source><translation>مدموج من صفوف متلاصقة أو متداخلة</translation></message>
<message><source>is out {1} a year</source><translation>ينقطع {1} سنويًا</translation></message>
<message><source>is over the limit for conditions, and !!</source><translation>تعني تجاوز حد الشروط، والعلامة !!</translation></message>
<message><source>is still open at the period's end, and is cut there{1}</source><translation>ما زال مستمرًا في نهاية الفترة، فقُطع عندها{1}</translation></message>
<message><source>it had no failure</source><translation>لم يتعطل</translation></message>
<message><source>it has no cost</source><translation>ليس له تكلفة</translation></message>
<message><source>it has no demand</source><translation>ليس له طلب</translation></message>
<message><source>it has no outage data</source><translation>ليست له بيانات خروج</translation></message>
<message><source>it has no repair time</source><translation>ليس له زمن إصلاح</translation></message>
<message><source>it is not given</source><translation>لم يُذكر</translation></message>
<message><source>it is not in service</source><translation>ليس في الخدمة</translation></message>
<message><source>it needs the method sequential</source><translation>يحتاج إلى الطريقة التتابعية</translation></message>
<message><source>it never failed</source><translation>لم يتعطل قط</translation></message>
<message><source>it never has supply</source><translation>لا تصله تغذية أبدًا</translation></message>
<message><source>it never loses supply</source><translation>لا يفقد التغذية أبدًا</translation></message>
<message><source>it starts no interruption</source><translation>لا يبدأ به انقطاع</translation></message>
<message><source>it was derated, and its capacity is not known</source><translation>خُفضت قدرتها، وقدرتها غير معروفة</translation></message>
<message><source>it was never called on</source><translation>لم تُطلب قط</translation></message>
<message><source>it was never in service</source><translation>لم يدخل الخدمة قط</translation></message>
<message><source>it was on planned outage throughout</source><translation>كان في خروج مبرمج طوال الفترة</translation></message>
<message><source>its own record alone</source><translation>سجله وحده</translation></message>
<message><source>its own times</source><translation>أزمنته هو</translation></message>
<message><source>its pages do not add up</source><translation>صفحاته غير مكتملة</translation></message>
<message><source>its paths are too many, or its cuts too large, to be sorted into sets</source><translation>مساراته أكثر، أو مجموعات قطعه أكبر، من أن تُصنَّف في مجموعات</translation></message>
<message><source>joined</source><translation>مرتبطة</translation></message>
<message><source>joined to another row</source><translation>مدموج بصف آخر</translation></message>
<message><source>junction</source><translation>نقطة توصيل</translation></message>
<message><source>km</source><translation>km</translation></message>
<message><source>later</source><translation>بعدها</translation></message>
<message><source>latest month</source><translation>آخر شهر</translation></message>
<message><source>latest {1}</source><translation>آخر {1}</translation></message>
<message><source>leave out</source><translation>استبعاد</translation></message>
<message><source>lengths (the file does not tell km from miles)</source><translation>الأطوال (لا يميز الملف بين الكيلومتر والميل)</translation></message>
<message><source>lie in a forbidden week</source><translation>تقع في أسبوع محظور</translation></message>
<message numerus="yes"><source>likely disturbance|likely disturbances</source><translation><numerusform>{1} اضطراب محتمل</numerusform><numerusform>{1} اضطراب محتمل</numerusform><numerusform>{1} اضطراب محتمل</numerusform><numerusform>{1} اضطرابات محتملة</numerusform><numerusform>{1} اضطراب محتمل</numerusform><numerusform>{1} اضطراب محتمل</numerusform></translation></message>
<message><source>limits on angle differences</source><translation>حدود فروق الزوايا</translation></message>
<message><source>line</source><translation>خط</translation></message>
<message><source>load factor {1:n} %</source><translation>معامل الحمل {1}%</translation></message>
<message><source>load growth {1:n} %</source><translation>نمو الحمل {1}%</translation></message>
<message><source>load {1} has no demand</source><translation>الحمل {1} بلا طلب</translation></message>
<message numerus="yes"><source>load|loads</source><translation><numerusform>{1} حمل</numerusform><numerusform>{1} حمل</numerusform><numerusform>{1} حمل</numerusform><numerusform>{1} أحمال</numerusform><numerusform>{1} حمل</numerusform><numerusform>{1} حمل</numerusform></translation></message>
<message><source>loses all or part of its supply</source><translation>يفقد تغذيته كلها أو بعضها</translation></message>
<message><source>loses supply</source><translation>يفقد التغذية</translation></message>
<message><source>loss zones</source><translation>مناطق الفقد</translation></message>
<message><source>low</source><translation>منخفض</translation></message>
<message><source>mean {1:n} h</source><translation>المتوسط {1} ساعة</translation></message>
<message><source>median {1:n} h, σ {2:n}</source><translation>الوسيط {1} ساعة، σ {2}</translation></message>
<message><source>meeting the target of {1:n} %</source><translation>محققة المستهدف {1}%</translation></message>
<message><source>min</source><translation>دقيقة</translation></message>
<message numerus="yes"><source>minute|minutes</source><translation><numerusform>{1} دقيقة</numerusform><numerusform>{1} دقيقة</numerusform><numerusform>{1} دقيقة</numerusform><numerusform>{1} دقائق</numerusform><numerusform>{1} دقيقة</numerusform><numerusform>{1} دقيقة</numerusform></translation></message>
<message numerus="yes"><source>momentary outage|momentary outages</source><translation><numerusform>{1} خروج لحظي</numerusform><numerusform>{1} خروج لحظي</numerusform><numerusform>{1} خروج لحظي</numerusform><numerusform>{1} حالات خروج لحظي</numerusform><numerusform>{1} خروج لحظي</numerusform><numerusform>{1} خروج لحظي</numerusform></translation></message>
<message><source>month</source><translation>الشهر</translation></message>
<message numerus="yes"><source>month|months</source><translation><numerusform>{1} شهر</numerusform><numerusform>{1} شهر</numerusform><numerusform>{1} شهر</numerusform><numerusform>{1} أشهر</numerusform><numerusform>{1} شهر</numerusform><numerusform>{1} شهر</numerusform></translation></message>
<message><source>more</source><translation>أكثر</translation></message>
<message numerus="yes"><source>more load|more loads</source><translation><numerusform>{1} حمل آخر</numerusform><numerusform>{1} حمل آخر</numerusform><numerusform>{1} حمل آخر</numerusform><numerusform>{1} أحمال أخرى</numerusform><numerusform>{1} حمل آخر</numerusform><numerusform>{1} حمل آخر</numerusform></translation></message>
<message><source>more years may show more</source><translation>قد تُظهر سنوات أكثر فقدًا أكبر</translation></message>
<message><source>most available design within the budget</source><translation>التصميم الأعلى إتاحية ضمن الميزانية</translation></message>
<message><source>multi-section line</source><translation>خط متعدد المقاطع</translation></message>
<message><source>multi-terminal DC</source><translation>تيار مستمر متعدد الأطراف</translation></message>
<message><source>multi-terminal converter</source><translation>مغيّر متعدد الأطراف</translation></message>
<message><source>n/a</source><translation>غير متوفر</translation></message>
<message><source>n/a: {1}</source><translation>غير متوفر: {1}</translation></message>
<message numerus="yes"><source>name|names</source><translation><numerusform>{1} اسم</numerusform><numerusform>{1} اسم</numerusform><numerusform>{1} اسم</numerusform><numerusform>{1} أسماء</numerusform><numerusform>{1} اسم</numerusform><numerusform>{1} اسم</numerusform></translation></message>
<message><source>nearly 0</source><translation>ما يقارب الصفر</translation></message>
<message><source>nearly all</source><translation>كله تقريبًا</translation></message>
<message><source>network</source><translation>الشبكة</translation></message>
<message><source>no</source><translation>لا</translation></message>
<message><source>no branch has a rating</source><translation>ليس لأي فرع سعة مقننة</translation></message>
<message><source>no customer is ever interrupted</source><translation>لا ينقطع أي مشترك أبدًا</translation></message>
<message><source>no deficit</source><translation>لا عجز</translation></message>
<message><source>no deficit was drawn</source><translation>لم يظهر عجز في العينة</translation></message>
<message><source>no deficit was drawn without it</source><translation>لم يظهر عجز بدونه</translation></message>
<message><source>no feed fails</source><translation>لا يتعطل أي مسار تغذية</translation></message>
<message><source>no feed of the method covers its bus's load</source><translation>لا يغطي أي مسار تغذية في الطريقة حمل قضيبه</translation></message>
<message><source>no flow</source><translation>لا سريان</translation></message>
<message><source>no header</source><translation>بلا عنوان</translation></message>
<message><source>no hour of the period counts</source><translation>لا تدخل في الحساب أي ساعة من الفترة</translation></message>
<message><source>no interruption began</source><translation>لم يبدأ أي انقطاع</translation></message>
<message><source>no limit</source><translation>بلا حد</translation></message>
<message><source>no load has a cost per kWh</source><translation>ليس لأي حمل تكلفة لكل kWh</translation></message>
<message><source>no load has a demand and a cost per kWh</source><translation>ليس لأي حمل طلب وتكلفة لكل kWh</translation></message>
<message><source>no load has a number of customers</source><translation>ليس لأي حمل عدد مشتركين</translation></message>
<message><source>no loss</source><translation>لا فقد</translation></message>
<message><source>no loss began</source><translation>لم يبدأ أي فقد</translation></message>
<message><source>no loss ended</source><translation>لم ينته أي فقد</translation></message>
<message><source>no loss was drawn</source><translation>لم يظهر فقد في العينة</translation></message>
<message><source>no loss was found</source><translation>لم يُعثر على فقد</translation></message>
<message><source>no overload</source><translation>عدم وجود تحميل زائد</translation></message>
<message><source>no repair time is known for {1}</source><translation>زمن الإصلاح غير معروف في {1}</translation></message>
<message><source>no sample reached it</source><translation>لم تبلغه أي عينة</translation></message>
<message><source>no solution</source><translation>لا حل</translation></message>
<message><source>no source reaches it</source><translation>لا يصله أي مصدر</translation></message>
<message><source>no such outage</source><translation>لا يوجد هذا الخروج</translation></message>
<message><source>no supply</source><translation>بلا تغذية</translation></message>
<message><source>no year reached it</source><translation>لم تبلغه أي سنة</translation></message>
<message><source>none</source><translation>لا شيء</translation></message>
<message><source>none at the peak</source><translation>لا شيء عند الذروة</translation></message>
<message><source>none found</source><translation>لم يُعثر على شيء</translation></message>
<message><source>normal</source><translation>عادية</translation></message>
<message><source>not grouped</source><translation>غير مصنَّف</translation></message>
<message><source>not in the scheme</source><translation>ليس في المخطط</translation></message>
<message><source>not kept</source><translation>غير محفوظ</translation></message>
<message><source>not listed</source><translation>غير مدرج</translation></message>
<message><source>not used</source><translation>غير مستخدم</translation></message>
<message><source>nothing</source><translation>لا شيء</translation></message>
<message><source>nothing is overloaded and no load is lost</source><translation>لا تحميل زائد ولا فقد حمل</translation></message>
<message><source>nothing on its way can fail</source><translation>لا شيء في مساره يتعطل</translation></message>
<message><source>now '{1}'</source><translation>حاليًا «{1}»</translation></message>
<message><source>number</source><translation>العدد</translation></message>
<message><source>observed</source><translation>مرصود</translation></message>
<message><source>of the EENS</source><translation>من الطاقة غير المغذاة</translation></message>
<message><source>of which {1} MWh/yr is partial loss of load</source><translation>منها {1} MWh/yr فقد جزئي للحمل</translation></message>
<message><source>of {1:n} designs</source><translation>من {1} تصميم</translation></message>
<message><source>of {1} generated</source><translation>من {1} مولَّدة</translation></message>
<message><source>on {1}</source><translation>على {1}</translation></message>
<message><source>once in {1:n} years</source><translation>مرة كل {1} سنة</translation></message>
<message><source>one a virtual line</source><translation>واحدة لكل خط افتراضي</translation></message>
<message><source>one above another</source><translation>بعضها فوق بعض</translation></message>
<message><source>one pair</source><translation>زوج واحد</translation></message>
<message><source>only a forced outage rate is known for {1}</source><translation>لا يُعرف إلا معدل الخروج الاضطراري في {1}</translation></message>
<message><source>only the intervals' width depends</source><translation>لا يتوقف إلا اتساع فترات الثقة</translation></message>
<message><source>or</source><translation>أو</translation></message>
<message><source>or drag symbols here from the left</source><translation>أو اسحب الرموز إلى هنا من اليمين</translation></message>
<message><source>out</source><translation>خارج</translation></message>
<message><source>out of date</source><translation>غير محدَّث</translation></message>
<message><source>out together with others</source><translation>خارجًا مع غيره</translation></message>
<message><source>out with another element</source><translation>خرج مع عنصر آخر</translation></message>
<message><source>outage time</source><translation>زمن الانقطاع</translation></message>
<message numerus="yes"><source>outage|outages</source><translation><numerusform>{1} حالة خروج</numerusform><numerusform>{1} حالة خروج</numerusform><numerusform>{1} حالة خروج</numerusform><numerusform>{1} حالات خروج</numerusform><numerusform>{1} حالة خروج</numerusform><numerusform>{1} حالة خروج</numerusform></translation></message>
<message><source>outside the period</source><translation>خارج الفترة</translation></message>
<message><source>over 100</source><translation>أكثر من 100</translation></message>
<message><source>over an hour</source><translation>أكثر من ساعة</translation></message>
<message><source>over that for refusal</source><translation>تعني تجاوز حد الرفض</translation></message>
<message><source>over {1:n} {2}</source><translation>أكثر من {1} {2}</translation></message>
<message><source>over {1}</source><translation>أكثر من {1}</translation></message>
<message><source>over {1} h</source><translation>أكثر من {1} ساعة</translation></message>
<message numerus="yes"><source>overloaded branch|overloaded branches</source><translation><numerusform>{1} فرع زائد التحميل</numerusform><numerusform>{1} فرع زائد التحميل</numerusform><numerusform>{1} فرع زائد التحميل</numerusform><numerusform>{1} فروع زائدة التحميل</numerusform><numerusform>{1} فرع زائد التحميل</numerusform><numerusform>{1} فرع زائد التحميل</numerusform></translation></message>
<message numerus="yes"><source>part|parts</source><translation><numerusform>{1} جزء</numerusform><numerusform>{1} جزء</numerusform><numerusform>{1} جزء</numerusform><numerusform>{1} أجزاء</numerusform><numerusform>{1} جزء</numerusform><numerusform>{1} جزء</numerusform></translation></message>
<message><source>pass the year's end</source><translation>تتجاوز نهاية السنة</translation></message>
<message numerus="yes"><source>pass|passes</source><translation><numerusform>{1} جولة</numerusform><numerusform>{1} جولة</numerusform><numerusform>{1} جولة</numerusform><numerusform>{1} جولات</numerusform><numerusform>{1} جولة</numerusform><numerusform>{1} جولة</numerusform></translation></message>
<message><source>peak</source><translation>الذروة</translation></message>
<message><source>peaking unit</source><translation>وحدة ذروة</translation></message>
<message><source>pinned</source><translation>مثبَّت</translation></message>
<message><source>planned</source><translation>مبرمج</translation></message>
<message><source>planned work</source><translation>أعمال مخططة</translation></message>
<message><source>planned work: construction</source><translation>أعمال مخططة: إنشاءات</translation></message>
<message><source>planned work: testing</source><translation>أعمال مخططة: اختبارات</translation></message>
<message numerus="yes"><source>plant|plants</source><translation><numerusform>{1} محطة توليد</numerusform><numerusform>{1} محطة توليد</numerusform><numerusform>{1} محطة توليد</numerusform><numerusform>{1} محطات توليد</numerusform><numerusform>{1} محطة توليد</numerusform><numerusform>{1} محطة توليد</numerusform></translation></message>
<message><source>pooled</source><translation>مجمَّع</translation></message>
<message><source>pooled with its class of {1:n}</source><translation>مجمَّع مع فئته وعددها {1}</translation></message>
<message><source>pooled with {1:n} a year</source><translation>مجمَّع مع {1} سنويًا</translation></message>
<message><source>precision {1:n} %</source><translation>الدقة {1}%</translation></message>
<message><source>price {1}</source><translation>السعر {1}</translation></message>
<message><source>probability left out {1:n}</source><translation>الاحتمال المتروك {1}</translation></message>
<message><source>protection</source><translation>الوقاية</translation></message>
<message><source>protection: false trip</source><translation>الوقاية: فصل خاطئ</translation></message>
<message><source>protection: setting or wiring</source><translation>الوقاية: الضبط أو التوصيلات</translation></message>
<message><source>pu</source><translation>pu</translation></message>
<message><source>quarter</source><translation>الربع</translation></message>
<message><source>r of 10-day peaks, with its 95 % interval</source><translation>معامل r لذروات كل 10 أيام، مع فترة الثقة 95%</translation></message>
<message><source>ramp rates or capability curves</source><translation>معدلات تغيير الحمل أو منحنيات القدرة</translation></message>
<message><source>rate pinned</source><translation>المعدل مثبَّت</translation></message>
<message><source>rated power</source><translation>قدرة مقننة</translation></message>
<message><source>rates</source><translation>المعدلات</translation></message>
<message numerus="yes"><source>rate|rates</source><translation><numerusform>{1} معدل</numerusform><numerusform>{1} معدل</numerusform><numerusform>{1} معدل</numerusform><numerusform>{1} معدلات</numerusform><numerusform>{1} معدل</numerusform><numerusform>{1} معدل</numerusform></translation></message>
<message><source>reactor</source><translation>مفاعل</translation></message>
<message><source>redispatch</source><translation>إعادة التوزيع</translation></message>
<message><source>refuse</source><translation>رفض</translation></message>
<message><source>refused</source><translation>مرفوض</translation></message>
<message><source>relgui did not write this, or another program has changed it since</source><translation>لم يكتب relgui هذا الملف، أو غيّره برنامج آخر بعد ذلك</translation></message>
<message><source>relgui ended before this work was saved</source><translation>توقف relgui قبل حفظ هذا العمل</translation></message>
<message><source>relgui project</source><translation>مشروع relgui</translation></message>
<message><source>relgui {1}</source><translation>relgui {1}</translation></message>
<message><source>relgui {1} · {2}</source><translation>relgui {1} · {2}</translation></message>
<message><source>repair time pinned</source><translation>زمن الإصلاح مثبَّت</translation></message>
<message><source>repeated stamps</source><translation>أوقات مكررة</translation></message>
<message><source>requested</source><translation>مطلوب</translation></message>
<message><source>rescaled</source><translation>متناسب</translation></message>
<message><source>reserve</source><translation>احتياطي</translation></message>
<message><source>ring</source><translation>حلقي</translation></message>
<message><source>ring node</source><translation>عقدة حلقة</translation></message>
<message><source>row</source><translation>الصف</translation></message>
<message><source>row {1}</source><translation>الصف {1}</translation></message>
<message><source>row {1}, part {2}</source><translation>الصف {1}، الجزء {2}</translation></message>
<message><source>rows with no time</source><translation>صفوف بلا وقت</translation></message>
<message numerus="yes"><source>row|rows</source><translation><numerusform>{1} صف</numerusform><numerusform>{1} صف</numerusform><numerusform>{1} صف</numerusform><numerusform>{1} صفوف</numerusform><numerusform>{1} صف</numerusform><numerusform>{1} صف</numerusform></translation></message>
<message numerus="yes"><source>sample|samples</source><translation><numerusform>{1} عينة</numerusform><numerusform>{1} عينة</numerusform><numerusform>{1} عينة</numerusform><numerusform>{1} عينات</numerusform><numerusform>{1} عينة</numerusform><numerusform>{1} عينة</numerusform></translation></message>
<message><source>scenario {1}</source><translation>السيناريو {1}</translation></message>
<message><source>scheduled</source><translation>مجدول</translation></message>
<message numerus="yes"><source>second|seconds</source><translation><numerusform>{1} ثانية</numerusform><numerusform>{1} ثانية</numerusform><numerusform>{1} ثانية</numerusform><numerusform>{1} ثوانٍ</numerusform><numerusform>{1} ثانية</numerusform><numerusform>{1} ثانية</numerusform></translation></message>
<message><source>sectionalized</source><translation>مقسَّم</translation></message>
<message><source>sent back</source><translation>مُعاد للمراجعة</translation></message>
<message><source>sequential</source><translation>تتابعية</translation></message>
<message><source>serves all load</source><translation>يغذي كل الحمل</translation></message>
<message><source>set aside</source><translation>مستبعَد</translation></message>
<message><source>shape {1:n}, scale {2:n} h</source><translation>الشكل {1}، المقياس {2} ساعة</translation></message>
<message><source>sheds {1:n} MW</source><translation>يفصل من الأحمال {1} MW</translation></message>
<message><source>short of</source><translation>دون</translation></message>
<message><source>short of the target of {1:n} %</source><translation>دون المستهدف {1}%</translation></message>
<message><source>shots</source><translation>عينات</translation></message>
<message numerus="yes"><source>shot|shots</source><translation><numerusform>{1} عينة</numerusform><numerusform>{1} عينة</numerusform><numerusform>{1} عينة</numerusform><numerusform>{1} عينات</numerusform><numerusform>{1} عينة</numerusform><numerusform>{1} عينة</numerusform></translation></message>
<message><source>side by side</source><translation>جنبًا إلى جنب</translation></message>
<message numerus="yes"><source>simulated year|simulated years</source><translation><numerusform>{1} سنة محاكاة</numerusform><numerusform>{1} سنة محاكاة</numerusform><numerusform>{1} سنة محاكاة</numerusform><numerusform>{1} سنوات محاكاة</numerusform><numerusform>{1} سنة محاكاة</numerusform><numerusform>{1} سنة محاكاة</numerusform></translation></message>
<message><source>single</source><translation>مفرد</translation></message>
<message numerus="yes"><source>single outage|single outages</source><translation><numerusform>{1} حالة خروج مفرد</numerusform><numerusform>{1} حالة خروج مفرد</numerusform><numerusform>{1} حالة خروج مفرد</numerusform><numerusform>{1} حالات خروج مفرد</numerusform><numerusform>{1} حالة خروج مفرد</numerusform><numerusform>{1} حالة خروج مفرد</numerusform></translation></message>
<message><source>slack</source><translation>الاتزان</translation></message>
<message><source>so the repair time is a lower limit</source><translation>فزمن الإصلاح حد أدنى</translation></message>
<message><source>solar</source><translation>شمسي</translation></message>
<message><source>some sections leave part of the demand met; see the failure modes</source><translation>بعض المقاطع يُبقي جزءًا من الطلب ملبًّى؛ انظر أنماط الأعطال</translation></message>
<message><source>source reason content</source><translation>source reason content</translation></message>
<message numerus="yes"><source>source|sources</source><translation><numerusform>{1} مصدر</numerusform><numerusform>{1} مصدر</numerusform><numerusform>{1} مصدر</numerusform><numerusform>{1} مصادر</numerusform><numerusform>{1} مصدر</numerusform><numerusform>{1} مصدر</numerusform></translation></message>
<message numerus="yes"><source>state|states</source><translation><numerusform>{1} حالة</numerusform><numerusform>{1} حالة</numerusform><numerusform>{1} حالة</numerusform><numerusform>{1} حالات</numerusform><numerusform>{1} حالة</numerusform><numerusform>{1} حالة</numerusform></translation></message>
<message><source>still out</source><translation>ما زال خارجًا</translation></message>
<message><source>stopped early</source><translation>أُوقف مبكرًا</translation></message>
<message><source>stuck breaker</source><translation>فشل القاطع في الفصل</translation></message>
<message><source>style of times</source><translation>نمط أوقات</translation></message>
<message><source>substation node</source><translation>عقدة محطة</translation></message>
<message><source>substation switching device</source><translation>مفتاح محطة</translation></message>
<message><source>substation terminal</source><translation>طرف محطة</translation></message>
<message><source>substation {1}</source><translation>المحطة {1}</translation></message>
<message numerus="yes"><source>suggestion|suggestions</source><translation><numerusform>{1} اقتراح</numerusform><numerusform>{1} اقتراح</numerusform><numerusform>{1} اقتراح</numerusform><numerusform>{1} اقتراحات</numerusform><numerusform>{1} اقتراح</numerusform><numerusform>{1} اقتراح</numerusform></translation></message>
<message><source>switched shunt</source><translation>معوّض توازٍ متدرج</translation></message>
<message><source>switches' ratings</source><translation>السعات المقننة للمفاتيح</translation></message>
<message><source>switching device</source><translation>مفتاح</translation></message>
<message><source>system min</source><translation>دقيقة نظام</translation></message>
<message><source>system switching device</source><translation>مفتاح شبكة</translation></message>
<message><source>table</source><translation>الجدول</translation></message>
<message><source>taken as {1:n} km for want of a positive reactance</source><translation>مفترضة {1} km لعدم وجود مفاعلة موجبة</translation></message>
<message><source>taken out of the period</source><translation>مستبعَد من الفترة</translation></message>
<message><source>tall red are forced</source><translation>الأحمر العريض اضطراري</translation></message>
<message><source>tearing</source><translation>التجزئة</translation></message>
<message numerus="yes"><source>tearing line|tearing lines</source><translation><numerusform>{1} خط تجزئة</numerusform><numerusform>{1} خط تجزئة</numerusform><numerusform>{1} خط تجزئة</numerusform><numerusform>{1} خطوط تجزئة</numerusform><numerusform>{1} خط تجزئة</numerusform><numerusform>{1} خط تجزئة</numerusform></translation></message>
<message><source>that bus alone</source><translation>ذلك القضيب وحده</translation></message>
<message><source>the AC flow did not converge</source><translation>لم يتقارب سريان AC</translation></message>
<message><source>the AC flow does not converge</source><translation>لا يتقارب سريان AC</translation></message>
<message><source>the AC power flow does not converge</source><translation>لا يتقارب سريان القدرة AC</translation></message>
<message><source>the DC flow leaves them out</source><translation>يهملها سريان DC</translation></message>
<message><source>the DC flow takes every voltage as 1 pu</source><translation>يفترض سريان DC أن كل الجهود 1 pu</translation></message>
<message><source>the EENS</source><translation>الطاقة غير المغذاة</translation></message>
<message><source>the capacity never varies</source><translation>القدرة لا تتغير</translation></message>
<message><source>the chance that all else is up is a mean over histories of the weather</source><translation>احتمال سلامة الباقي متوسط على تتابعات الطقس</translation></message>
<message><source>the common mode {1}</source><translation>العطل المشترك {1}</translation></message>
<message><source>the common modes</source><translation>الأعطال المشتركة</translation></message>
<message><source>the customers served are not known; give them in the settings</source><translation>عدد المشتركين غير معروف؛ أدخله في الإعدادات</translation></message>
<message><source>the failures of</source><translation>أعطال</translation></message>
<message><source>the failures of {1}</source><translation>أعطال {1}</translation></message>
<message><source>the history does not cover it</source><translation>لا يغطيها الأرشيف</translation></message>
<message><source>the history has fewer than {1} days with an interruption</source><translation>أيام الانقطاع في الأرشيف أقل من {1}</translation></message>
<message><source>the interruption cost</source><translation>تكلفة الانقطاع</translation></message>
<message><source>the layout</source><translation>الترتيب</translation></message>
<message><source>the least possible</source><translation>أقل ما يمكن</translation></message>
<message><source>the pages</source><translation>الصفحات</translation></message>
<message><source>the peak is not known; give it in the study's settings</source><translation>الذروة غير معروفة؛ أدخلها في إعدادات الدراسة</translation></message>
<message><source>the period that the log covers must be given</source><translation>يجب تحديد الفترة التي يغطيها السجل</translation></message>
<message><source>the present numbers of units are not given</source><translation>لم تُذكر أعداد الوحدات الحالية</translation></message>
<message><source>the rating of {1} holds it back</source><translation>تقيده السعة المقننة في {1}</translation></message>
<message><source>the repair ({1})</source><translation>الإصلاح ({1})</translation></message>
<message><source>the run of {1}</source><translation>تشغيل {1}</translation></message>
<message><source>the section {1} accounts for {2} % of its outage time</source><translation>ويتسبب المقطع {1} في {2} % من زمن انقطاعه</translation></message>
<message><source>the shunt at bus {1}</source><translation>معوّض القضيب {1}</translation></message>
<message><source>the supply from</source><translation>التغذية من</translation></message>
<message><source>the table of outages has the rest</source><translation>والبقية في جدول حالات الخروج</translation></message>
<message><source>the tap of {1}</source><translation>مغير جهد {1}</translation></message>
<message><source>the target allows more than twice the capacity</source><translation>يسمح المستهدف بأكثر من ضعف القدرة</translation></message>
<message><source>the units</source><translation>الوحدات</translation></message>
<message><source>the units cannot meet the peak</source><translation>لا تكفي الوحدات للذروة</translation></message>
<message><source>the units have no price</source><translation>ليس للوحدات سعر</translation></message>
<message><source>the unlikeliest states of the units with profiles are pooled</source><translation>دُمجت أقل الحالات احتمالًا للوحدات ذات المنحنيات</translation></message>
<message><source>the weakest of {1:n} loads</source><translation>أضعف الأحمال وعددها {1}</translation></message>
<message><source>then</source><translation>ثم</translation></message>
<message><source>there is no frequency, as {1}</source><translation>لا يوجد تكرار، إذ {1}</translation></message>
<message><source>there is no load</source><translation>لا يوجد حمل</translation></message>
<message><source>there is no risk without it</source><translation>لا مخاطرة بدونه</translation></message>
<message><source>thin red deratings</source><translation>الأحمر الرفيع خفض قدرة</translation></message>
<message><source>three-winding transformer</source><translation>محول ثلاثي الملفات</translation></message>
<message numerus="yes"><source>tie|ties</source><translation><numerusform>{1} خط ربط</numerusform><numerusform>{1} خط ربط</numerusform><numerusform>{1} خط ربط</numerusform><numerusform>{1} خطوط ربط</numerusform><numerusform>{1} خط ربط</numerusform><numerusform>{1} خط ربط</numerusform></translation></message>
<message><source>to</source><translation>إلى</translation></message>
<message><source>to the network</source><translation>إلى الشبكة</translation></message>
<message><source>to {1}</source><translation>إلى {1}</translation></message>
<message><source>too few were seen for an interval</source><translation>المرصود أقل من أن تُحسب له فترة ثقة</translation></message>
<message><source>too high</source><translation>مرتفع جدًا</translation></message>
<message><source>too little generation is joined to it</source><translation>التوليد المتصل به غير كافٍ</translation></message>
<message><source>too low</source><translation>منخفض جدًا</translation></message>
<message><source>transfer</source><translation>تحويل</translation></message>
<message><source>transfers between areas</source><translation>النقل بين المناطق</translation></message>
<message><source>transformer</source><translation>محول</translation></message>
<message><source>transport</source><translation>نموذج النقل</translation></message>
<message><source>transport model</source><translation>نموذج النقل</translation></message>
<message numerus="yes"><source>tree|trees</source><translation><numerusform>{1} شجرة</numerusform><numerusform>{1} شجرة</numerusform><numerusform>{1} شجرة</numerusform><numerusform>{1} أشجار</numerusform><numerusform>{1} شجرة</numerusform><numerusform>{1} شجرة</numerusform></translation></message>
<message><source>trip</source><translation>فصل</translation></message>
<message><source>turbine</source><translation>توربينة</translation></message>
<message><source>two rows, out and in</source><translation>صفان، للخروج والعودة</translation></message>
<message><source>two states</source><translation>حالتان</translation></message>
<message><source>two-terminal DC</source><translation>تيار مستمر بطرفين</translation></message>
<message><source>under 50</source><translation>أقل من 50</translation></message>
<message><source>under repair</source><translation>تحت الإصلاح</translation></message>
<message><source>under {1:n} times a year</source><translation>أقل من {1} مرة سنويًا</translation></message>
<message><source>under {1:n} {2}</source><translation>أقل من {1} {2}</translation></message>
<message><source>under {1}</source><translation>أقل من {1}</translation></message>
<message><source>under {1} h</source><translation>أقل من {1} ساعة</translation></message>
<message><source>unit</source><translation>وحدة</translation></message>
<message numerus="yes"><source>unit|units</source><translation><numerusform>{1} وحدة</numerusform><numerusform>{1} وحدة</numerusform><numerusform>{1} وحدة</numerusform><numerusform>{1} وحدات</numerusform><numerusform>{1} وحدة</numerusform><numerusform>{1} وحدة</numerusform></translation></message>
<message><source>unknown</source><translation>غير معروف</translation></message>
<message><source>until {1}</source><translation>حتى {1}</translation></message>
<message><source>up from {1}</source><translation>بارتفاع من {1}</translation></message>
<message><source>up to</source><translation>حتى</translation></message>
<message><source>up to N-{1}</source><translation>حتى N-{1}</translation></message>
<message><source>up to {1:n} {2}</source><translation>حتى {1} {2}</translation></message>
<message><source>up to {1} h</source><translation>حتى {1} ساعة</translation></message>
<message><source>updating the history</source><translation>يحدّث الأرشيف</translation></message>
<message><source>violations: {1:n} of {2:n}</source><translation>المخالفات: {1} من {2}</translation></message>
<message numerus="yes"><source>voltage|voltages</source><translation><numerusform>{1} جهد</numerusform><numerusform>{1} جهد</numerusform><numerusform>{1} جهد</numerusform><numerusform>{1} جهود</numerusform><numerusform>{1} جهد</numerusform><numerusform>{1} جهد</numerusform></translation></message>
<message numerus="yes"><source>warning|warnings</source><translation><numerusform>{1} تحذير</numerusform><numerusform>{1} تحذير</numerusform><numerusform>{1} تحذير</numerusform><numerusform>{1} تحذيرات</numerusform><numerusform>{1} تحذير</numerusform><numerusform>{1} تحذير</numerusform></translation></message>
<message><source>weather</source><translation>الطقس</translation></message>
<message><source>weather: fog and pollution</source><translation>الطقس: ضباب وتلوث</translation></message>
<message><source>weather: heat</source><translation>الطقس: حرارة</translation></message>
<message><source>weather: ice and snow</source><translation>الطقس: جليد وثلوج</translation></message>
<message><source>weather: lightning</source><translation>الطقس: صواعق</translation></message>
<message><source>weather: rain and flood</source><translation>الطقس: أمطار وسيول</translation></message>
<message><source>weather: sand and dust</source><translation>الطقس: رمال وأتربة</translation></message>
<message><source>weather: wind and storm</source><translation>الطقس: رياح وعواصف</translation></message>
<message><source>week</source><translation>الأسبوع</translation></message>
<message><source>weekday</source><translation>يوم الأسبوع</translation></message>
<message><source>weeks</source><translation>أسبوع</translation></message>
<message numerus="yes"><source>week|weeks</source><translation><numerusform>{1} أسبوع</numerusform><numerusform>{1} أسبوع</numerusform><numerusform>{1} أسبوع</numerusform><numerusform>{1} أسابيع</numerusform><numerusform>{1} أسبوع</numerusform><numerusform>{1} أسبوع</numerusform></translation></message>
<message><source>were per unit already</source><translation>بالوحدة النسبية أصلًا</translation></message>
<message><source>what has failed</source><translation>ما تعطل</translation></message>
<message><source>what storage saves depends</source><translation>يتوقف ما يوفره التخزين</translation></message>
<message><source>whole history</source><translation>الأرشيف كله</translation></message>
<message><source>wind</source><translation>رياح</translation></message>
<message><source>winding</source><translation>ملف</translation></message>
<message><source>with another</source><translation>مع غيره</translation></message>
<message><source>with deratings</source><translation>مع خفض القدرة</translation></message>
<message><source>with no year</source><translation>بلا سنة</translation></message>
<message><source>with the nearest value</source><translation>بأقرب قيمة</translation></message>
<message><source>with the switches as they normally stand</source><translation>والمفاتيح في وضعها العادي</translation></message>
<message><source>with {1} out</source><translation>مع خروج {1}</translation></message>
<message><source>without the units</source><translation>بدون الوحدات</translation></message>
<message><source>year</source><translation>السنة</translation></message>
<message><source>year {1}</source><translation>السنة {1}</translation></message>
<message><source>years</source><translation>سنة</translation></message>
<message numerus="yes"><source>year|years</source><translation><numerusform>{1} سنة</numerusform><numerusform>{1} سنة</numerusform><numerusform>{1} سنة</numerusform><numerusform>{1} سنوات</numerusform><numerusform>{1} سنة</numerusform><numerusform>{1} سنة</numerusform></translation></message>
<message><source>yes</source><translation>نعم</translation></message>
<message><source>yyyy-mm-dd hh:mm</source><translation>yyyy-mm-dd hh:mm</translation></message>
<message><source>yyyy-mm-dd hh:mm:ss</source><translation>yyyy-mm-dd hh:mm:ss</translation></message>
<message><source>{1:n} % of the years have no loss at all</source><translation>{1}% من السنوات بلا أي فقد</translation></message>
<message><source>{1:n} /yr</source><translation>{1} /yr</translation></message>
<message><source>{1:n} MW lost</source><translation>القدرة المفقودة {1} MW</translation></message>
<message><source>{1:n} MW more</source><translation>{1} MW إضافية</translation></message>
<message><source>{1:n} MW of load is shed</source><translation>يُفصل من الأحمال {1} MW</translation></message>
<message><source>{1:n} MW of {2}</source><translation>{1} MW من {2}</translation></message>
<message><source>{1:n} MW with no source</source><translation>{1} MW بلا مصدر</translation></message>
<message><source>{1:n} MWh</source><translation>{1} MWh</translation></message>
<message><source>{1:n} MWh/yr</source><translation>{1} MWh/yr</translation></message>
<message><source>{1:n} are used</source><translation>المستخدم {1}</translation></message>
<message><source>{1:n} boxes: LOLP from {2} to {3}</source><translation>{1} صندوق: LOLP من {2} إلى {3}</translation></message>
<message><source>{1:n} days</source><translation>{1} يوم</translation></message>
<message><source>{1:n} filled in</source><translation>استُكمل {1}</translation></message>
<message><source>{1:n} h/yr out</source><translation>انقطاع {1} ساعة/سنة</translation></message>
<message><source>{1:n} hours are more than a year, but no whole number of years</source><translation>{1} ساعة أكثر من سنة، وليست عددًا صحيحًا من السنوات</translation></message>
<message><source>{1:n} hours, {2}</source><translation>{1} ساعة، {2}</translation></message>
<message><source>{1:n} is no bus number</source><translation>{1} ليس رقم قضيب</translation></message>
<message><source>{1:n} is too large: the most is {2:n}</source><translation>{1} أكبر من المسموح: الحد الأقصى {2}</translation></message>
<message><source>{1:n} is too small: it must be above {2:n}</source><translation>{1} أصغر من المسموح: يجب أن يزيد على {2}</translation></message>
<message><source>{1:n} is too small: the least is {2:n}</source><translation>{1} أصغر من المسموح: الحد الأدنى {2}</translation></message>
<message><source>{1:n} more</source><translation>{1} أخرى</translation></message>
<message><source>{1:n} more {2}</source><translation>{1} {2} آخر</translation></message>
<message><source>{1:n} more {2}s</source><translation>{1} أخرى من {2}</translation></message>
<message><source>{1:n} of its rows begin while their element is out already</source><translation>{1} من صفوفه تبدأ وعنصرها خارج من قبل</translation></message>
<message><source>{1:n} of its {2:n} rows cannot be read, so the columns may not be the right ones</source><translation>تعذرت قراءة {1} من صفوفه البالغة {2}، فربما لم تكن الأعمدة هي الصحيحة</translation></message>
<message><source>{1:n} of order {2}</source><translation>{1} من الرتبة {2}</translation></message>
<message><source>{1:n} of {2:n} events</source><translation>{1} من {2} حدث</translation></message>
<message><source>{1:n} of {2:n} outages</source><translation>{1} من {2} حالة خروج</translation></message>
<message><source>{1:n} of {2:n} outages at the peak</source><translation>{1} من {2} حالة خروج عند الذروة</translation></message>
<message><source>{1:n} of {2:n} rows; the Excel report has them all</source><translation>{1} من {2} صف؛ وكلها في تقرير Excel</translation></message>
<message><source>{1:n} over its life</source><translation>{1} على مدى عمره</translation></message>
<message><source>{1:n} pu</source><translation>{1} pu</translation></message>
<message><source>{1:n} pu high</source><translation>{1} pu مرتفع</translation></message>
<message><source>{1:n} pu low</source><translation>{1} pu منخفض</translation></message>
<message><source>{1:n} rows are set aside and in no figure{2}</source><translation>الصفوف المستبعَدة {1}، ولا تدخل في أي رقم{2}</translation></message>
<message><source>{1:n} rows read = {2:n} used + {3:n} merged + {4:n} set aside</source><translation>الصفوف المقروءة {1} = المستخدمة {2} + المدموجة {3} + المستبعَدة {4}</translation></message>
<message><source>{1:n} times a year</source><translation>{1} مرة سنويًا</translation></message>
<message><source>{1:n} to {2:n} in {3:n} pairs</source><translation>{1} إلى {2} في {3} زوج</translation></message>
<message><source>{1:n} to {2:n} {3}</source><translation>{1} إلى {2} {3}</translation></message>
<message><source>{1:n} units</source><translation>وحدات {1}</translation></message>
<message><source>{1:n} {2}/yr</source><translation>{1} {2}/yr</translation></message>
<message><source>{1} % higher</source><translation>أعلى بنسبة {1}%</translation></message>
<message><source>{1} % lower</source><translation>أدنى بنسبة {1}%</translation></message>
<message><source>{1} (Laplace's U = {2:n}, p = {3:n})</source><translation>{1} (إحصاء لابلاس U = {2}، p = {3})</translation></message>
<message><source>{1} (between {2})</source><translation>{1} (بين {2})</translation></message>
<message><source>{1} ({2:n} /yr, {3:n} h)</source><translation>{1} ({2} سنويًا، {3} ساعة)</translation></message>
<message><source>{1} ({2:n} Mvar)</source><translation>{1} ({2} Mvar)</translation></message>
<message><source>{1} ({2:n} pu)</source><translation>{1} ({2} pu)</translation></message>
<message><source>{1} ({2} to {3})</source><translation>{1} ({2} إلى {3})</translation></message>
<message><source>{1} AC flow did not converge: this state cannot be taken as sound</source><translation>{1} لم يتقارب سريان AC: لا يمكن عدّ هذه الحالة سليمة</translation></message>
<message><source>{1} AC flow shows {2}</source><translation>{1} يُظهر سريان AC {2}</translation></message>
<message><source>{1} DC flow shows {2}</source><translation>{1} يُظهر سريان DC {2}</translation></message>
<message><source>{1} MW, {2} of its rating</source><translation>{1} MW، {2} من سعته المقننة</translation></message>
<message><source>{1} accounts for {2:n} % of {3}</source><translation>يتسبب {1} في {2} % من {3}</translation></message>
<message><source>{1} accounts for {2} % of its outage time</source><translation>ويتسبب {1} في {2} % من زمن انقطاعه</translation></message>
<message><source>{1} among them</source><translation>منها {1}</translation></message>
<message><source>{1} and the units redispatched, {2}</source><translation>{1} وإعادة توزيع التوليد، {2}</translation></message>
<message><source>{1} and {2}</source><translation>{1} و{2}</translation></message>
<message><source>{1} and {2} adjusted, {3}</source><translation>{1} وضبط {2}، {3}</translation></message>
<message><source>{1} are</source><translation>{1}</translation></message>
<message><source>{1} at a precision of {2:n} %</source><translation>{1} عند دقة {2}%</translation></message>
<message><source>{1} at bus {2}</source><translation>{1} عند القضيب {2}</translation></message>
<message><source>{1} at {2:n} MW</source><translation>{1} عند {2} MW</translation></message>
<message><source>{1} bears at least {2} % of the EENS</source><translation>يتحمل {1} ما لا يقل عن {2} % من الطاقة غير المغذاة</translation></message>
<message><source>{1} bears {2:n} % of the EENS</source><translation>يتحمل {1} نسبة {2} % من الطاقة غير المغذاة</translation></message>
<message><source>{1} breaker</source><translation>قاطع {1}</translation></message>
<message><source>{1} busbar {2}</source><translation>{1} القضيب {2}</translation></message>
<message><source>{1} by hand</source><translation>{1} يدويًا</translation></message>
<message><source>{1} can take only one profile</source><translation>لا يأخذ {1} إلا منحنى واحدًا</translation></message>
<message><source>{1} cannot be compared, as their 10-day peaks never vary</source><translation>{1} لا يمكن مقارنتها، لأن ذرواتها العشرية لا تتغير</translation></message>
<message><source>{1} cannot do {2} unit-weeks in the {3:n} weeks that are allowed</source><translation>لا يمكن بعدد {1} إنجاز {2} أسبوع-وحدة في الأسابيع المسموحة وعددها {3}</translation></message>
<message><source>{1} cannot have {2} out together in week {3}</source><translation>لا يمكن بعدد {1} إخراج {2} معًا في الأسبوع {3}</translation></message>
<message><source>{1} carries {2:n} %</source><translation>تحميل {1} يبلغ {2}%</translation></message>
<message><source>{1} carries {2:n} % and trips</source><translation>تحميل {1} يبلغ {2}% فيُفصل</translation></message>
<message><source>{1} could not be read</source><translation>تعذرت قراءة {1}</translation></message>
<message><source>{1} could not be written</source><translation>تعذرت كتابة {1}</translation></message>
<message><source>{1} drops out</source><translation>خروج {1}</translation></message>
<message><source>{1} drops out, with no short circuit</source><translation>يخرج {1}، دون قصر</translation></message>
<message><source>{1} each account for {2:n} % of {3}</source><translation>يتسبب كل من {1} في {2} % من {3}</translation></message>
<message><source>{1} exists</source><translation>{1} موجود</translation></message>
<message><source>{1} fails most, {2:n} times a year</source><translation>الأكثر تعطلًا {1}، بمعدل {2} مرة سنويًا</translation></message>
<message><source>{1} fault</source><translation>قصر في {1}</translation></message>
<message><source>{1} follow one pattern closely (r = {2:n} on 10-day peaks), with its peak in {3}</source><translation>{1} تتبع نمطًا واحدًا بقوة (r = {2} على ذروات كل 10 أيام)، ذروته في {3}</translation></message>
<message><source>{1} follow one pattern loosely (r = {2:n} on 10-day peaks), with its peak in {3}</source><translation>{1} تتبع نمطًا واحدًا بضعف (r = {2} على ذروات كل 10 أيام)، ذروته في {3}</translation></message>
<message><source>{1} from week {2}</source><translation>{1} من الأسبوع {2}</translation></message>
<message><source>{1} gains most</source><translation>الأكثر استفادة {1}</translation></message>
<message><source>{1} goes from {2} in “{3}” (A) to {4} in “{5}” (B)</source><translation>تتغير قيمة {1} من {2} في «{3}» (A) إلى {4} في «{5}» (B)</translation></message>
<message><source>{1} h or more</source><translation>{1} ساعة فأكثر</translation></message>
<message><source>{1} has changed on disk since you opened or saved it</source><translation>تغيّر {1} على القرص منذ أن فتحته أو حفظته</translation></message>
<message><source>{1} has no busbar{2} to connect to</source><translation>ليس في {1} قضيب{2} للتوصيل به</translation></message>
<message><source>{1} has no node {2}</source><translation>ليس في {1} عقدة {2}</translation></message>
<message><source>{1} has no repair time, and is given {2:n} h</source><translation>ليس في {1} زمن إصلاح، فافتُرض {2} ساعة</translation></message>
<message><source>{1} has no rows of outages</source><translation>ليس في {1} صفوف خروج</translation></message>
<message><source>{1} has no source</source><translation>{1} بلا مصدر</translation></message>
<message><source>{1} has no supply at all with these elements out of service</source><translation>لا تغذية إطلاقًا للحمل {1} مع خروج هذه العناصر من الخدمة</translation></message>
<message><source>{1} has not begun</source><translation>لم تبدأ الفترة {1} بعد</translation></message>
<message><source>{1} has only {2}, and is left out</source><translation>ليس في {1} إلا {2}، فأُهمل</translation></message>
<message><source>{1} high-side</source><translation>{1} جانب الجهد الأعلى</translation></message>
<message><source>{1} holds the same bus at {2:n} pu</source><translation>يضبط {1} القضيب نفسه عند {2} pu</translation></message>
<message><source>{1} in maintenance</source><translation>{1} في الصيانة</translation></message>
<message><source>{1} is</source><translation>{1}</translation></message>
<message><source>{1} is a leap year: 29 February has its own 24 hours</source><translation>{1} سنة كبيسة: ليوم 29 فبراير ساعاته الأربع والعشرون</translation></message>
<message><source>{1} is also in row {2}{3}</source><translation>{1} موجود أيضًا في الصف {2}{3}</translation></message>
<message><source>{1} is approved, but would now be refused</source><translation>{1} معتمد، لكنه سيُرفض الآن</translation></message>
<message><source>{1} is at {2:n} pu</source><translation>يبلغ جهد {1} القيمة {2} pu</translation></message>
<message><source>{1} is cancelled or gone in a later file, but still counted</source><translation>{1} ملغى أو محذوف في ملف لاحق، لكنه ما زال محسوبًا</translation></message>
<message><source>{1} is in two cuts, {2} and {3}</source><translation>{1} في مجموعتي قطع، {2} و{3}</translation></message>
<message><source>{1} is not a number (NaN)</source><translation>{1} ليس رقمًا (NaN)</translation></message>
<message><source>{1} is out all the time, so no number of it helps</source><translation>{1} خارج طوال الوقت، فلا يفيد أي عدد منه</translation></message>
<message><source>{1} is out of service already, so it adds nothing</source><translation>{1} خارج الخدمة بالفعل، فلا يضيف شيئًا</translation></message>
<message><source>{1} is set aside</source><translation>استُبعد {1}</translation></message>
<message><source>{1} is the most loaded, at {2:n} %</source><translation>الأعلى تحميلًا {1}، بنسبة {2}%</translation></message>
<message><source>{1} is without supply for {2} a year</source><translation>يبقى {1} بلا تغذية {2} سنويًا</translation></message>
<message><source>{1} is {2} in both “{3}” (A) and “{4}” (B)</source><translation>قيمة {1} هي {2} في كل من «{3}» (A) و«{4}» (B)</translation></message>
<message><source>{1} issued {2}</source><translation>{1}، صدر في {2}</translation></message>
<message><source>{1} kV busbar</source><translation>قضيب {1} kV</translation></message>
<message><source>{1} kV cable</source><translation>كابل {1} kV</translation></message>
<message><source>{1} kV dc</source><translation>وصلة تيار مستمر {1} kV</translation></message>
<message><source>{1} kV line</source><translation>خط {1} kV</translation></message>
<message><source>{1} kV transformer</source><translation>محول {1} kV</translation></message>
<message><source>{1} lacks readings</source><translation>تنقص {1} قراءات</translation></message>
<message><source>{1} looks like a profile of load, wind or sun</source><translation>يبدو {1} منحنى حمل أو رياح أو شمس</translation></message>
<message><source>{1} loses all or part of its supply {2}, for {3}</source><translation>يفقد {1} تغذيته كلها أو بعضها {2}، لمدة {3}</translation></message>
<message><source>{1} loses supply {2}, for {3}</source><translation>يفقد {1} التغذية {2}، لمدة {3}</translation></message>
<message><source>{1} low-side</source><translation>{1} جانب الجهد الأدنى</translation></message>
<message><source>{1} may be one element</source><translation>قد تكون {1} عنصرًا واحدًا</translation></message>
<message><source>{1} more</source><translation>{1} أخرى</translation></message>
<message><source>{1} names '{2}', which is not among the {3}: it may have been deleted</source><translation>يذكر {1} «{2}»، وليس بين {3}: ربما حُذف</translation></message>
<message><source>{1} not in the scheme: {2}</source><translation>{1} خارج المخطط: {2}</translation></message>
<message><source>{1} not known to be forced or planned</source><translation>{1} لا يُعرف أهو اضطراري أم مبرمج</translation></message>
<message><source>{1} of this {2} record is '{3}', not a number</source><translation>{1} في سجل {2} هذا هو «{3}»، وليس رقمًا</translation></message>
<message><source>{1} of this {2} record is {3:n}, not {4}</source><translation>{1} في سجل {2} هذا هو {3}، وليس {4}</translation></message>
<message><source>{1} of {2:n} checks failed</source><translation>لم يجتز {1} من {2} فحوص</translation></message>
<message><source>{1} of {2:n} not checked</source><translation>لم يُفحص {1} من {2}</translation></message>
<message><source>{1} of {2:n} · {3}</source><translation>{1} من {2} · {3}</translation></message>
<message><source>{1} of {2} {3}</source><translation>{1}: {2} {3}</translation></message>
<message><source>{1} of {2} {3}{4}</source><translation>{1} في {2} {3}{4}</translation></message>
<message><source>{1} of {2}: {3:n} h out, {4:n} h of them planned</source><translation>{1} تخص {2}: {3} ساعة خروج، منها {4} ساعة مبرمجة</translation></message>
<message><source>{1} of {2}: {3}</source><translation>{1} في {2}: {3}</translation></message>
<message><source>{1} on that</source><translation>{1} على ذلك</translation></message>
<message><source>{1} open until switched</source><translation>{1} مفتوح حتى إتمام المناورة</translation></message>
<message><source>{1} or its grid has changed since it was approved</source><translation>تغيّر {1} أو شبكته منذ اعتماده</translation></message>
<message><source>{1} or more</source><translation>{1} فأكثر</translation></message>
<message><source>{1} out</source><translation>خروج {1}</translation></message>
<message><source>{1} out for maintenance</source><translation>{1} خارج للصيانة</translation></message>
<message><source>{1} out for repair</source><translation>{1} خارج للإصلاح</translation></message>
<message><source>{1} outside the limits</source><translation>{1} خارج الحدود</translation></message>
<message><source>{1} outside the period, not counted, such as {2}</source><translation>لم يُحسب {1} خارج الفترة، مثل {2}</translation></message>
<message><source>{1} pages</source><translation>عدد الصفحات {1}</translation></message>
<message><source>{1} past a reactive limit</source><translation>{1} فوق حد القدرة غير الفعالة</translation></message>
<message><source>{1} read: {2}</source><translation>قُرئ {1}: {2}</translation></message>
<message><source>{1} row {2}</source><translation>{1} الصف {2}</translation></message>
<message><source>{1} set aside</source><translation>المستبعَد {1}</translation></message>
<message><source>{1} share no clear pattern (r = {2:n} on 10-day peaks), so none is typical</source><translation>{1} لا يجمعها نمط واضح (r = {2} على ذروات كل 10 أيام)، فليس فيها سنة نمطية</translation></message>
<message><source>{1} sheds {2:n} MW</source><translation>يُفصل من {1} {2} MW</translation></message>
<message><source>{1} taken to end in the next {2}</source><translation>{1} عُدَّت نهايته في {2} التالي</translation></message>
<message><source>{1} takes EENS from {2} to {3} MWh/yr</source><translation>ينقل {1} الطاقة غير المغذاة من {2} إلى {3} MWh/yr</translation></message>
<message><source>{1} takes the yearly interruption cost from {2} to {3}</source><translation>يغيّر {1} تكلفة الانقطاع السنوية من {2} إلى {3}</translation></message>
<message><source>{1} that an earlier file has too, counted once in every figure and in the rows read</source><translation>{1} مما ورد في ملف سابق أيضًا، حُسب مرة واحدة في كل رقم وفي الصفوف المقروءة</translation></message>
<message><source>{1} time</source><translation>وقت {1}</translation></message>
<message><source>{1} times: how many of each length</source><translation>أزمنة {1}: العدد حسب المدة</translation></message>
<message><source>{1} times: share ended by then</source><translation>أزمنة {1}: النسبة المنتهية حتى كل مدة</translation></message>
<message><source>{1} to return</source><translation>عودة {1}</translation></message>
<message><source>{1} to {2}</source><translation>{1} إلى {2}</translation></message>
<message><source>{1} to {2} %</source><translation>{1} إلى {2}%</translation></message>
<message><source>{1} to {2} h</source><translation>{1} إلى {2} ساعة</translation></message>
<message><source>{1} to {2} {3}</source><translation>{1} إلى {2} {3}</translation></message>
<message><source>{1} together: {2}</source><translation>{1} معًا: {2}</translation></message>
<message><source>{1} trips</source><translation>يُفصل {1}</translation></message>
<message><source>{1} typical</source><translation>{1} النمطي</translation></message>
<message><source>{1} until switched</source><translation>{1} حتى إتمام المناورة</translation></message>
<message><source>{1} up to {2}</source><translation>{1} حتى {2}</translation></message>
<message><source>{1} was out longest, for {2:n} h</source><translation>وكان {1} الأطول خروجًا، لمدة {2} h</translation></message>
<message><source>{1} was sent back: it needs a new answer</source><translation>أُعيد {1} للمراجعة: يحتاج إلى رد جديد</translation></message>
<message><source>{1} will be set aside; see why in that tab</source><translation>سيُستبعد {1}؛ والسبب في ذلك التبويب</translation></message>
<message><source>{1} with an end before the start, and one date: taken to end the next day</source><translation>{1} بنهاية قبل البداية وتاريخ واحد: عُدَّت النهاية في اليوم التالي</translation></message>
<message><source>{1} with no demand: {2}</source><translation>{1} بلا طلب: {2}</translation></message>
<message><source>{1} with no end, taken as still out</source><translation>{1} بلا نهاية، عُدَّ الخروج مستمرًا</translation></message>
<message><source>{1} with no name, taken as the element above</source><translation>{1} بلا اسم، نُسب إلى العنصر الذي فوقه</translation></message>
<message><source>{1} with no outage data, taken as never failing: {2}</source><translation>{1} بلا بيانات خروج، ويُفترض عدم التعطل: {2}</translation></message>
<message><source>{1} with no {2}, weighted as the mean of the others: {3}</source><translation>{1} دون بيان {2}، والوزن متوسط الباقي: {3}</translation></message>
<message><source>{1} with {2} stuck</source><translation>{1} مع فشل {2} في الفصل</translation></message>
<message><source>{1} years at {2:n} %</source><translation>{1} سنة بفائدة {2}%</translation></message>
<message><source>{1} {2} disconnector</source><translation>سكينة {2} {1}</translation></message>
<message><source>{1} {2} to {3} {4}</source><translation>{1} {2} إلى {3} {4}</translation></message>
<message><source>{1} · from the log</source><translation>{1} · من السجل</translation></message>
<message><source>{1} · out of date</source><translation>{1} · غير محدَّث</translation></message>
<message><source>{1} · run {2}</source><translation>{1} · التشغيل {2}</translation></message>
<message><source>{1}, after {2}{3}</source><translation>{1}، بعد {2}{3}</translation></message>
<message><source>{1}, alone</source><translation>{1}، منفردة</translation></message>
<message><source>{1}, by a chain of {2}</source><translation>{1}، بسلسلة من {2}</translation></message>
<message><source>{1}, columns {2}</source><translation>{1}، الأعمدة {2}</translation></message>
<message><source>{1}, counted apart from the failures</source><translation>{1}، تُحسب بمعزل عن الأعطال</translation></message>
<message><source>{1}, high</source><translation>{1}، الأعلى</translation></message>
<message><source>{1}, length assumed</source><translation>{1}، الطول مفترض</translation></message>
<message><source>{1}, length estimated</source><translation>{1}، الطول مقدَّر</translation></message>
<message><source>{1}, line {2:n}</source><translation>{1}، السطر {2}</translation></message>
<message><source>{1}, low</source><translation>{1}، الأدنى</translation></message>
<message><source>{1}, no AC solution within the limits was found</source><translation>{1}، لم يُعثر على حل AC ضمن الحدود</translation></message>
<message><source>{1}, not {2}</source><translation>{1}، وليس {2}</translation></message>
<message><source>{1}, nothing reaches the {2}: the minimum cut is {3}</source><translation>{1}، لا يصل شيء إلى {2}: القطع الأدنى هو {3}</translation></message>
<message><source>{1}, over other outages of its element</source><translation>{1}، فيغطي حالات خروج أخرى لعنصره</translation></message>
<message><source>{1}, sheet {2}</source><translation>{1}، الورقة {2}</translation></message>
<message><source>{1}, so this is only part of {2}</source><translation>{1}، فهذا جزء فقط من {2}</translation></message>
<message><source>{1}, table {2}</source><translation>{1}، الجدول {2}</translation></message>
<message><source>{1}, the best of {2}, takes the yearly interruption cost from {3} to {4}</source><translation>يغيّر {1}، وهو الأفضل من {2}، تكلفة الانقطاع السنوية من {3} إلى {4}</translation></message>
<message><source>{1}, the maximum flow meets the peak</source><translation>{1}، يلبي أقصى سريان الذروة</translation></message>
<message><source>{1}, the minimum cut is {2}</source><translation>{1}، القطع الأدنى هو {2}</translation></message>
<message><source>{1}, with units drawn at random</source><translation>{1}، بوحدات مسحوبة عشوائيًا</translation></message>
<message><source>{1}, {2:n} MW, is 1 per unit</source><translation>{1}، {2} MW، تساوي 1 بالوحدة النسبية</translation></message>
<message><source>{1}, {2} in maintenance</source><translation>{1}، و{2} في الصيانة</translation></message>
<message><source>{1}, {2} stuck</source><translation>{1}، مع فشل {2} في الفصل</translation></message>
<message><source>{1}, {2} to {3}</source><translation>{1}، {2} إلى {3}</translation></message>
<message><source>{1}, {2} under repair</source><translation>{1}، و{2} تحت الإصلاح</translation></message>
<message><source>{1}, {2}, every limit holds and no load is lost</source><translation>{1}، {2}، تتحقق كل الحدود ولا يُفقد أي حمل</translation></message>
<message><source>{1}: Rows that wait for an answer take {2}</source><translation>{1}: الصفوف التي تنتظر إجابة تقبل {2}</translation></message>
<message><source>{1}: a quotation mark is never closed</source><translation>{1}: علامة تنصيص لم تُغلق</translation></message>
<message><source>{1}: a template holds {2:n} characters</source><translation>{1}: يتسع القالب حتى {2} حرف</translation></message>
<message><source>{1}: cumulative probability of its output</source><translation>{1}: الاحتمال التراكمي لإنتاجها</translation></message>
<message><source>{1}: done in {2:n} s</source><translation>{1}: تم في {2} ثانية</translation></message>
<message><source>{1}: is '{2}' thousands, or a fraction</source><translation>{1}: هل «{2}» آلاف أم كسر</translation></message>
<message><source>{1}: it has {2}, and {3:n} that lie apart are selected</source><translation>{1}: فيه {2}، والمحدد {3} غير متجاورة</translation></message>
<message><source>{1}: it runs past the last row that the filter shows</source><translation>{1}: يتجاوز آخر صف يعرضه المرشح</translation></message>
<message><source>{1}: its {2:n} values have no times</source><translation>{1}: قيمه وعددها {2} بلا أوقات</translation></message>
<message><source>{1}: the outage of {2} {3}</source><translation>{1}: خروج {2} {3}</translation></message>
<message><source>{1}: too few for a distribution or a trend</source><translation>{1}: أقل من أن يُستخرج منها توزيع أو اتجاه</translation></message>
<message><source>{1}; each area is one bus</source><translation>{1}؛ كل منطقة قضيب واحد</translation></message>
<message><source>{1}; {2} accounts for all of its outage time</source><translation>{1}؛ ويتسبب {2} في كل زمن انقطاعه</translation></message>
<message><source>{1}; {2} accounts for nearly all of its outage time</source><translation>{1}؛ ويتسبب {2} في كل زمن انقطاعه تقريبًا</translation></message>
<message><source>{1}; {2} accounts for {3:n} % of its outage time</source><translation>{1}؛ ويتسبب {2} في {3} % من زمن انقطاعه</translation></message>
<message><source>{1}[*] ({2}) - relgui</source><translation>{1}[*] ({2}) - relgui</translation></message>
<message><source>{1}[*] - relgui</source><translation>{1}[*] - relgui</translation></message>
<message><source>{1}{2} MWh</source><translation>{1}{2} MWh</translation></message>
<message><source>{period} stands for the period</source><translation>يرمز {period} إلى الفترة</translation></message>
<message><source>{period} stands for the period, and {date} for today</source><translation>يرمز {period} إلى الفترة، و{date} إلى تاريخ اليوم</translation></message>
<message><source>µS/km</source><translation>µS/km</translation></message>
<message><source>Ω/km</source><translation>Ω/km</translation></message>
<message><source>λ: losses of supply a year</source><translation>مرات فقد التغذية في السنة (λ)</translation></message>
<message><source>“{1}” is short when any area is</source><translation>يكون في «{1}» عجز متى كان في أي منطقة</translation></message>
</context>
</TS>
