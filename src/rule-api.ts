// All that a rule may import; biome.json enforces it.
export { closeMatch } from './close-match.js';
export { groupBy, memoized, once, repeats } from './collections.js';
export { isUnsafe, unsafe } from './engine/edits.js';
export {
  doubtIf,
  infoIf,
  type Related,
  type Report,
  type Rule,
  type RuleDoubt,
  related,
  type Subjects,
} from './engine/rule.js';
export type { SerializedType } from './engine/subjects.js';
export { DIRECTIVES } from './engine/suppression-comments.js';
export type { SuppressionUse } from './engine/suppressions.js';
export { contains, type Span } from './files/source-file.js';
export {
  type ContractRef,
  contractRefNamed,
  type Drift,
  driftOf,
  isCalled,
} from './inventory/contracts/proxy-drift.js';
export { isUsed } from './inventory/rows.js';
export { Behavior, fitsKind } from './model/behavior.js';
export { Catalog, collisions, itemsOf, keyOf } from './model/catalog.js';
export { changedSettings, firstLostSetting } from './model/changes.js';
export { ConfigElement } from './model/config-element.js';
export type { ConfigSource } from './model/config-source.js';
export { mayBeInMachineConfig, Registry } from './model/extensions.js';
export { ConfigEnvelope } from './model/frame.js';
export { GROUP } from './model/layout.js';
export { locationProblems, overrideOf } from './model/location.js';
export { bodyAccessOf, filterXPathProblem, loggingFilterProblem, undeclaredPrefix } from './model/message-filters.js';
export { logsNoMessages } from './model/message-log.js';
export { misreadingOf } from './model/misreadings.js';
export { type Activation, activationNode, type EndpointNode, endpointNode, type ServiceNode } from './model/nodes.js';
export { locationsOf, nestedLocations, placementProblems, sectionsLimitedTo } from './model/placement.js';
export { ServiceModel } from './model/service-model.js';
export { firstWritten, implied, type Setting } from './model/setting.js';
export type { SvcFile } from './model/svc-file.js';
export { svcProblems } from './model/svc-problems.js';
export { type QualifiedTypeName, readTypeName, simpleName } from './model/type-name.js';
export { type IisModule, WebHost } from './model/web-host.js';
export { secretsIn } from './model/written-secrets.js';
export type { PolicyTest, Readiness } from './public-types.js';
export { type Binding, hasLayer, resolveBinding, streaming } from './resolve/binding.js';
export { maySetUserName } from './resolve/callers.js';
export { validatorsInEffect } from './resolve/certificate-validators.js';
export { type ChannelShape, channelShapes } from './resolve/channel-shapes.js';
export { clientsOfContract } from './resolve/clients.js';
export { baseSchemes } from './resolve/default-endpoints.js';
export { isAnnouncementKind, isDiscoveryKind, isUdpKind, isWebKind, MEX_CONTRACT } from './resolve/endpoint.js';
export { type Carrier, carriedBy, dataOperations, dataUse, exposedData } from './resolve/exposed-data.js';
export { formatterIsCustom, webOperationsOf, xmlRefusalsOf } from './resolve/exposed-operations.js';
export { contractDoubt, endpointUse, openingDoubt, unusedDoubt } from './resolve/exposure.js';
export { hostKindOf } from './resolve/factories.js';
export type { Reading } from './resolve/host-context.js';
export type { HttpOptions, Layer, MessageSecurity, MsmqOptions, TcpOptions } from './resolve/layers.js';
export {
  type ExposedContract,
  exposedContracts,
  exposuresOf,
  isRoutedInstead,
  type LoadedContract,
  type LoadedService,
} from './resolve/loaded-contracts.js';
export { assess, type Obstacle } from './resolve/migration/assessment.js';
export { contractInCode, typeSettings } from './resolve/named-types.js';
export { doubtOfNeed, isUnmerged, type Need, unmetNeeds } from './resolve/needs.js';
export { isPartial } from './resolve/omissions.js';
export type { Pair } from './resolve/pairs.js';
export { Program } from './resolve/program.js';
export {
  type BoundEndpoint,
  behaviorsInUse,
  boundEndpoints,
  hostingFlag,
  isBound,
  isSetUpInCode,
  listeners,
  needsRelativeAddress,
  type SecondaryBinding,
  webHostOf,
} from './resolve/queries.js';
export { readerQuotasOf } from './resolve/reader-quotas.js';
export { knownTypesFor, repliedValues } from './resolve/replies.js';
export {
  type ChannelNeeds,
  filtersInUse,
  filtersOf,
  isRouter,
  operandsOf,
  ROUTER_CONTRACTS,
  tablesInUse,
} from './resolve/routing.js';
export { type CertificateName, mayAnswerTo, serviceCertificateOf } from './resolve/service-certificate.js';
export { activatedType } from './resolve/services.js';
export { MIXED } from './resolve/standard-security.js';
export { clientRuntimeOf, lacksApi } from './resolve/support.js';
export { DEFAULT_MESSAGE_LIMIT } from './resolve/transport.js';
export type { Endpoint, ResolvedConfig, Service } from './resolve/types.js';
export { unsupportedFeatures } from './resolve/unsupported.js';
export { isIdle, isUnreferenced } from './resolve/usage.js';
export { userNameDemand } from './resolve/user-names.js';
export type { WebServer } from './resolve/web-server.js';
export { dnsIdentityOf, type Fact, type WireProfile } from './resolve/wire.js';
export { choicesOf } from './schema/enums.js';
export {
  type AttributeName,
  type BehaviorKind,
  type BehaviorName,
  type ChildName,
  childNames,
  childTypes,
  type ElementType,
  EXTENSION_POINTS,
  elementType,
  SECTIONS,
  stockExtensions,
} from './schema/table.js';
export { describeDuration } from './schema/timespan.js';
export { absoluteUri, formatUri, isLoopback, readUri, uriIdentity } from './schema/uri.js';
export { hasDeploymentToken, INT32_MAX, isUnicodeEncoding, parseBool } from './schema/values.js';
export { absenceOf } from './source/absence.js';
export { isCalledByApplication } from './source/client-code/reach.js';
export { acceptsAnyCertificate, choosesTls, pinsOldTls } from './source/client-code/tls.js';
export { CodeProject, CodeType } from './source/code-project.js';
export { Codebase } from './source/codebase.js';
export { usesName } from './source/config-paths.js';
export { differenceBetween, isEndMethod, mayBeBeginMethod, mayHaveItsEnd } from './source/contracts/async-forms.js';
export {
  attributesNamed,
  customAttributes,
  emptySetting,
  enumSetting,
  flagSetting,
  isSettled,
  textSetting,
} from './source/contracts/attributes.js';
export { callsToCaller } from './source/contracts/callbacks.js';
export { contractOf } from './source/contracts/contract.js';
export {
  allContracts,
  contractsLike,
  findContract,
  implementedContracts,
  implementersOf,
  isServiceClass,
  serviceNameOf,
} from './source/contracts/lookup.js';
export { isRawMessage, isStream, messageContractAttribute } from './source/contracts/messages.js';
export type {
  Contract,
  DeclaredFault,
  Message,
  MessageContract,
  MessagePart,
  Operation,
} from './source/contracts/model.js';
export { operationMark, webAttributeOf } from './source/contracts/operations.js';
export { protectionDemands } from './source/contracts/protection.js';
export { behaviorsOf, ServiceClass, serviceClassOf, transactionFlowOf } from './source/contracts/service-class.js';
export { classLineage, isFrameworkType, isKnownType, typeLabel } from './source/contracts/type-uses.js';
export { unattachedBehaviors } from './source/contracts/unattached-behaviors.js';
export { areEquivalent, sharedLiteralKeys, type UriTemplate } from './source/contracts/uri-template.js';
export { isUnfitForQuery, type WebOperation, webOperationOf } from './source/contracts/web.js';
export { creationsIn } from './source/effects/creations.js';
export type { OrderMistake } from './source/effects/effects.js';
export { assemblyVersionOf, findTypeByName, type Product, productOf } from './source/extension-types.js';
export type { CodeAttribute, Member, TypeUse } from './source/facts.js';
export { isNamedByApplication } from './source/liveness.js';
export type { UnreadFile } from './source/project-facts.js';
export { largestReply, largestRequest, mayHoldLongValues, type Reply } from './source/reply-size.js';
export { callbacksOf } from './source/serialization/callbacks.js';
export { isFilledInPlace } from './source/serialization/data-members.js';
export { DataType, dataTypeOf } from './source/serialization/data-type.js';
export { enumValuesOf, isFlags } from './source/serialization/enums.js';
export { type KnownTypeMethod, knownTypeMethods } from './source/serialization/known-types.js';
export { createdData, itemType } from './source/serialization/sent-values.js';
export { travelsAs } from './source/serialization/subclasses.js';
export { membersNeedingValue, staysUnset } from './source/serialization/unset-members.js';
export type { XmlRefusal } from './source/serialization/xml-serializer.js';
export {
  attributeNamed,
  namedArgument,
  nameOf,
  parentsIn,
  pathOf,
  sameName,
  typeArgument,
  wordPattern,
} from './source/syntax.js';
export { demandsFor, registersByConvention, registrationsIn } from './source/web-application.js';
export { nearest, nearestWord, sameIgnoringCase } from './spelling.js';
export { codePoint, listOf, plural } from './wording.js';
export type { TransformNote } from './xdt/notes.js';
export { insertElement, markup, removeAttribute, removeElement, writeAttribute } from './xml/edit.js';
export { describeCharacter, isNcName } from './xml/names.js';
export {
  attributeOf,
  nameSpan,
  renameElement,
  replaceValue,
  valueSpan,
  type XmlAttribute,
  type XmlElement,
} from './xml/nodes.js';
export type { XmlFile } from './xml/parse.js';
