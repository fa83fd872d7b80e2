-- A database as the first schema wrote it. It must open in every release, so never write it again.
BEGIN TRANSACTION;
CREATE TABLE classes (
	id TEXT NOT NULL, 
	exam_id TEXT NOT NULL, 
	edition TEXT NOT NULL, 
	is_ended BOOLEAN NOT NULL, 
	is_released BOOLEAN NOT NULL, 
	was_released BOOLEAN NOT NULL, 
	deployment_id INTEGER, 
	course TEXT NOT NULL, 
	activity TEXT NOT NULL, 
	title TEXT NOT NULL, 
	line_item TEXT NOT NULL, 
	members_url TEXT NOT NULL, 
	members_due BOOLEAN NOT NULL, 
	members_problem TEXT NOT NULL, 
	launched_at DOUBLE NOT NULL, 
	CONSTRAINT classes_key PRIMARY KEY (id), 
	CONSTRAINT classes_deployment_id_reference FOREIGN KEY(deployment_id) REFERENCES deployments (id), 
	CONSTRAINT classes_edition_reference FOREIGN KEY(edition) REFERENCES editions (digest)
);
INSERT INTO "classes" VALUES('tzj7zskectia','midterm','f2a7f0c8a5f62f2534e8d515',1,0,0,NULL,'','','','','',0,'',0.0);
INSERT INTO "classes" VALUES('amdb3mjbqwrb','midterm','f2a7f0c8a5f62f2534e8d515',1,1,1,1,'c1','a1','Course c1 · Test','https://moodle.example.org/lineitems/a1?type_id=3','https://moodle.example.org/members',1,'',1.79799275066465449337e+09);
CREATE TABLE decisions (
	id INTEGER NOT NULL, 
	paper_id INTEGER NOT NULL, 
	question TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	credit DOUBLE, 
	comment TEXT NOT NULL, 
	teacher TEXT NOT NULL, 
	decided_at DOUBLE NOT NULL, 
	CONSTRAINT decisions_key PRIMARY KEY (id), 
	CONSTRAINT decisions_paper_id_reference FOREIGN KEY(paper_id) REFERENCES papers (id)
);
INSERT INTO "decisions" VALUES(1,1,'lever.why','Because.',0.5,'Say more.','owner',1.79799275027101516724e+09);
CREATE TABLE deployments (
	id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	is_accepted BOOLEAN NOT NULL, 
	CONSTRAINT deployments_key PRIMARY KEY (id), 
	CONSTRAINT deployments_platform_id_reference FOREIGN KEY(platform_id) REFERENCES platforms (id), 
	CONSTRAINT deployments_platform_id_name_unique UNIQUE (platform_id, name)
);
INSERT INTO "deployments" VALUES(1,1,'7',1);
CREATE TABLE edition_files (
	edition TEXT NOT NULL, 
	name TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT edition_files_key PRIMARY KEY (edition, name), 
	CONSTRAINT edition_files_edition_reference FOREIGN KEY(edition) REFERENCES editions (digest)
);
INSERT INTO "edition_files" VALUES('f2a7f0c8a5f62f2534e8d515','exam.yaml',X'69643A206D69647465726D0A7469746C653A20537461746963730A736565643A20346265316330376439326133356636380A726F737465723A20726F737465722E6373760A6578657263697365733A0A2D206C657665722E79616D6C0A617474656D7074733A20320A');
INSERT INTO "edition_files" VALUES('f2a7f0c8a5f62f2534e8d515','lever.yaml',X'0A7469746C653A207B656E3A2041206C657665722C2066723A20556E206C65766965727D0A706172616D65746572733A0A2020463A207B76616C75653A20313337204E2C206D696E3A20313031204E2C206D61783A20393937204E2C20737465703A2032204E7D0A2020643A207B76616C75653A20302E3733206D2C206D696E3A20302E3331206D2C206D61783A20302E3937206D2C20737465703A20302E3032206D7D0A73746174656D656E743A0A2020656E3A20224120666F726365206F66207B7B2046207D7D2061637473206174207B7B2064207D7D2066726F6D20746865207069766F742C203C623E69663C2F623E2024613C62242E20215B546865206C657665725D286C657665722E73766729220A202066723A20556E6520666F726365206465207B7B2046207D7D206167697420C3A0207B7B2064207D7D206465206C276178652E0A7175657374696F6E733A0A20202D207B69643A204D2C2070726F6D70743A204D6F6D656E743F2C20616E737765723A20462A642C20756E69743A204E2E6D2C20706F696E74733A20327D0A20202D207B69643A2068616C662C2070726F6D70743A2048616C66206F662069743F2C20616E737765723A204D2F322C20756E69743A204E2E6D7D0A20202D207B69643A206C61772C20747970653A2065787072657373696F6E2C2070726F6D70743A20496E206C6574746572733F2C20616E737765723A20462A642C20736F6C7574696F6E3A205468652073656372657420726561736F6E696E672E7D0A20202D2069643A207761790A20202020747970653A2063686F6963650A2020202070726F6D70743A205768696368207761793F0A2020202063686F696365733A207B72696768745F6F6E653A20436C6F636B776973652C2077726F6E675F6F6E653A20416E7469636C6F636B776973652C206E6569746865723A204E6569746865727D0A2020202073687566666C653A20747275650A20202020616E737765723A2072696768745F6F6E650A20202D207B69643A207768792C20747970653A20746578742C2070726F6D70743A205768793F2C207275627269633A2054686520736563726574207275627269632E7D0A');
INSERT INTO "edition_files" VALUES('f2a7f0c8a5f62f2534e8d515','lever.svg',X'3C73766720786D6C6E733D22687474703A2F2F7777772E77332E6F72672F323030302F737667222077696474683D22393922206865696768743D223230223E3C7465787420793D223135223E7B7B2046207D7D3C2F746578743E3C2F7376673E');
CREATE TABLE editions (
	digest TEXT NOT NULL, 
	path TEXT NOT NULL, 
	kept_at DOUBLE NOT NULL, 
	CONSTRAINT editions_key PRIMARY KEY (digest)
);
INSERT INTO "editions" VALUES('f2a7f0c8a5f62f2534e8d515','/srv/statics/exam.yaml',1.79799274971318864824e+09);
CREATE TABLE grader_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT grader_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "grader_version" VALUES('1');
CREATE TABLE grants (
	deployment_id INTEGER NOT NULL, 
	course TEXT NOT NULL, 
	exam_id TEXT NOT NULL, 
	teacher TEXT NOT NULL, 
	CONSTRAINT grants_key PRIMARY KEY (deployment_id, course, exam_id, teacher), 
	CONSTRAINT grants_deployment_id_reference FOREIGN KEY(deployment_id) REFERENCES deployments (id)
);
INSERT INTO "grants" VALUES(1,'c1','midterm','teacher');
CREATE TABLE outbox (
	student_id INTEGER NOT NULL, 
	wanted INTEGER NOT NULL, 
	settled INTEGER NOT NULL, 
	due_at DOUBLE NOT NULL, 
	taken_until DOUBLE NOT NULL, 
	tries INTEGER NOT NULL, 
	problem TEXT NOT NULL, 
	stamp DOUBLE NOT NULL, 
	sent TEXT NOT NULL, 
	CONSTRAINT outbox_key PRIMARY KEY (student_id), 
	CONSTRAINT outbox_student_id_reference FOREIGN KEY(student_id) REFERENCES students (id)
);
INSERT INTO "outbox" VALUES(4,2,0,0.0,0.0,0,'',0.0,'');
CREATE TABLE papers (
	id INTEGER NOT NULL, 
	student_id INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	language TEXT NOT NULL, 
	drawn_as TEXT NOT NULL, 
	issued TEXT NOT NULL, 
	drafts JSON NOT NULL, 
	windows JSON NOT NULL, 
	is_revealed BOOLEAN NOT NULL, 
	opened_at DOUBLE NOT NULL, 
	CONSTRAINT papers_key PRIMARY KEY (id), 
	CONSTRAINT papers_student_id_reference FOREIGN KEY(student_id) REFERENCES students (id), 
	CONSTRAINT papers_student_id_round_unique UNIQUE (student_id, round)
);
INSERT INTO "papers" VALUES(1,1,0,'en','s01','{"exercises": {"lever": {"values": {"F": "167 N", "d": "0.57 m"}, "tables": {}, "choices": {"way": ["right_one", "neither", "wrong_one"]}, "units": {}}}, "tables": {}}','{}','{"lever.M": "", "lever.half": "", "lever.law": "", "lever.way": "", "lever.why": ""}',0,1.79799274999952054024e+09);
INSERT INTO "papers" VALUES(2,3,0,'fr','s03','{"exercises": {"lever": {"values": {"F": "497 N", "d": "0.73 m"}, "tables": {}, "choices": {"way": ["neither", "right_one", "wrong_one"]}, "units": {}}}, "tables": {}}','{"lever.law": "F d"}','{"lever.law": ""}',0,1.79799275016188931462e+09);
INSERT INTO "papers" VALUES(3,4,0,'en','amdb3mjbqwrb/u1','{"exercises": {"lever": {"values": {"F": "547 N", "d": "0.71 m"}, "tables": {}, "choices": {"way": ["wrong_one", "right_one", "neither"]}, "units": {}}}, "tables": {}}','{}','{}',0,1.7979927506751549244e+09);
CREATE TABLE platforms (
	id INTEGER NOT NULL, 
	issuer TEXT NOT NULL, 
	client_id TEXT NOT NULL, 
	login_url TEXT NOT NULL, 
	token_url TEXT NOT NULL, 
	keys_url TEXT NOT NULL, 
	audience TEXT NOT NULL, 
	is_active BOOLEAN NOT NULL, 
	CONSTRAINT platforms_key PRIMARY KEY (id), 
	CONSTRAINT platforms_issuer_client_id_unique UNIQUE (issuer, client_id)
);
INSERT INTO "platforms" VALUES(1,'https://moodle.example.org','client-1','https://moodle.example.org/auth','https://moodle.example.org/token','https://moodle.example.org/certs','',1);
CREATE TABLE settings (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT settings_key PRIMARY KEY (name)
);
INSERT INTO "settings" VALUES('secret','b277894a8a4df374e48325ed8c44b6e61ee695f9424d0af610c15cdc3e954f7c');
INSERT INTO "settings" VALUES('owner_token','b3cba54944d8d7fe80904a71e4be4f3d');
CREATE TABLE spent (
	token TEXT NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	CONSTRAINT spent_key PRIMARY KEY (token)
);
CREATE TABLE students (
	id INTEGER NOT NULL, 
	class_id TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	label TEXT NOT NULL, 
	name TEXT NOT NULL, 
	aliases JSON NOT NULL, 
	language TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	token TEXT NOT NULL, 
	is_enrolled BOOLEAN NOT NULL, 
	extra_minutes INTEGER NOT NULL, 
	extra_attempts INTEGER NOT NULL, 
	reopened_until DOUBLE NOT NULL, 
	CONSTRAINT students_key PRIMARY KEY (id), 
	CONSTRAINT students_class_id_reference FOREIGN KEY(class_id) REFERENCES classes (id), 
	CONSTRAINT students_class_id_subject_unique UNIQUE (class_id, subject), 
	CONSTRAINT students_token_unique UNIQUE (token)
);
INSERT INTO "students" VALUES(1,'tzj7zskectia','s01','s01','Example One','["Example One"]','','roster','55dc70deb1fb470844e08eeef38231f1',1,0,0,0.0);
INSERT INTO "students" VALUES(2,'tzj7zskectia','s02','s02','Example Two','["Example Two"]','','roster','e49b0af7e40c70b82d68f571f425a956',1,0,0,0.0);
INSERT INTO "students" VALUES(3,'tzj7zskectia','s03','s03','Exemple Trois','["Exemple Trois"]','fr','roster','33dce44fb31e1f61a5e80b34c6baf1f1',1,0,0,0.0);
INSERT INTO "students" VALUES(4,'amdb3mjbqwrb','u1','u1@example.org','Person u1','[]','','lms','269ffd3f5dd90e167ec9395225646df5',1,0,0,0.0);
CREATE TABLE submissions (
	id INTEGER NOT NULL, 
	paper_id INTEGER NOT NULL, 
	question TEXT NOT NULL, 
	attempt INTEGER, 
	outcome TEXT NOT NULL, 
	text TEXT NOT NULL, 
	edition TEXT NOT NULL, 
	sent_at DOUBLE NOT NULL, 
	CONSTRAINT submissions_key PRIMARY KEY (id), 
	CONSTRAINT submissions_paper_id_reference FOREIGN KEY(paper_id) REFERENCES papers (id), 
	CONSTRAINT submissions_paper_id_question_attempt_unique UNIQUE (paper_id, question, attempt)
);
INSERT INTO "submissions" VALUES(1,1,'lever.M',NULL,'unreadable','12 +','f2a7f0c8a5f62f2534e8d515',1.79799275008072805405e+09);
INSERT INTO "submissions" VALUES(2,1,'lever.M',1,'accepted','95.19 N.m','f2a7f0c8a5f62f2534e8d515',1.79799275009104037289e+09);
INSERT INTO "submissions" VALUES(3,1,'lever.half',1,'accepted','47.595 Nm','f2a7f0c8a5f62f2534e8d515',1.79799275009104037289e+09);
INSERT INTO "submissions" VALUES(4,1,'lever.law',1,'accepted','F d','f2a7f0c8a5f62f2534e8d515',1.79799275009104037289e+09);
INSERT INTO "submissions" VALUES(5,1,'lever.way',1,'accepted','A','f2a7f0c8a5f62f2534e8d515',1.79799275009104037289e+09);
INSERT INTO "submissions" VALUES(6,1,'lever.why',1,'accepted','Because.','f2a7f0c8a5f62f2534e8d515',1.79799275009104037289e+09);
INSERT INTO "submissions" VALUES(7,3,'lever.law',1,'accepted','F d','f2a7f0c8a5f62f2534e8d515',1.79799275069285202028e+09);
CREATE INDEX spent_expires_at_index ON spent (expires_at);
CREATE INDEX decisions_paper_id_index ON decisions (paper_id);
COMMIT;
